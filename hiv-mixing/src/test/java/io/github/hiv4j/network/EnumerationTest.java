package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.SCORE;
import static io.github.hiv4j.network.Samples.SEX;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.TieOdds;
import io.github.hiv4j.network.internal.sampling.LayerDynamics;
import io.github.hiv4j.network.internal.sampling.TieSampler;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplers against the probabilities of all 1,024 networks of five people. */
class EnumerationTest {
    private static final int PEOPLE = 5;
    private static final int NETWORKS = 1 << 10;
    private static final int DRAWS = 20_000;
    private static final int[] SEXES = {0, 0, 0, 1, 1};
    private static final double[] SCORES = {0, 1, 3, 0.5, 2};
    private static final Census CENSUS = Census.of(PEOPLE)
            .with(SEX, List.of("female", "female", "female", "male", "male"))
            .with(SCORE, SCORES);

    private final Draws random = new Draws(1, 0, "test");

    private static Layer.Builder terms(Layer.Builder layer) {
        return layer.meanDegree(1)
                .sameShare(SEX, 0.5)
                .target(Term.nodeCovariate(SCORE), 1)
                .target(Term.absoluteDifference(SCORE), 1);
    }

    private static int bit(int one, int other) {
        int high = Math.max(one, other);
        return 1 << (high * (high - 1) / 2 + Math.min(one, other));
    }

    private static int code(Ties ties) {
        return IntStream.range(0, ties.size())
                .map(tie -> bit(ties.first(tie), ties.second(tie)))
                .sum();
    }

    private static double weight(int network, double[] theta, int maxDegree) {
        double log = 0;
        int[] degrees = new int[PEOPLE];
        for (int i = 0; i < PEOPLE; i++) {
            for (int j = 0; j < i; j++) {
                if ((network & bit(i, j)) != 0) {
                    log += theta[0]
                            + (SEXES[i] == SEXES[j] ? theta[1] : 0)
                            + theta[2] * (SCORES[i] + SCORES[j])
                            + theta[3] * Math.abs(SCORES[i] - SCORES[j]);
                    degrees[i]++;
                    degrees[j]++;
                }
            }
        }
        log += theta.length > 4
                ? theta[4] * Arrays.stream(degrees).filter(d -> d >= 2).count()
                : 0;
        return Arrays.stream(degrees).anyMatch(d -> d > maxDegree) ? 0 : Math.exp(log);
    }

    private static void assertFollows(Supplier<Ties> draw, IntToDoubleFunction weight) {
        int[] seen = new int[NETWORKS];
        for (int i = 0; i < DRAWS; i++) {
            seen[code(draw.get())]++;
        }
        double total = IntStream.range(0, NETWORKS).mapToDouble(weight).sum();
        double chiSquare = 0;
        int cells = 0;
        for (int network = 0; network < NETWORKS; network++) {
            double expected = DRAWS * weight.applyAsDouble(network) / total;
            if (expected == 0) {
                assertThat(seen[network]).isZero();
            } else if (expected > 5) {
                chiSquare += Math.pow(seen[network] - expected, 2) / expected;
                cells++;
            }
        }
        assertThat(cells).isGreaterThan(20);
        assertThat(chiSquare).isLessThan(cells + 4 * Math.sqrt(2.0 * cells));
    }

    private static NodeAttributes traits(Layer.Builder layer) {
        return NodeAttributes.standIns(
                layer.build().spec, World.start(List.of(CENSUS), 1, 1, 0).agents());
    }

    private void assertDrawsFollow(Layer.Builder layer, int maxDegree, double... theta) {
        NodeAttributes traits = traits(layer);
        LayerDynamics run = new LayerDynamics(new TieOdds(traits.layer, theta, PEOPLE, 1), traits, 0, 1, random);
        int ticks = traits.layer.persistent() ? 10 : 1;
        assertFollows(
                () -> {
                    IntStream.range(0, ticks).forEach(run::advance);
                    return run.ties;
                },
                network -> weight(network, theta, maxDegree));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2.5, 0})
    void independentTiesSparseAndDense(double edges) {
        assertDrawsFollow(terms(Layer.oneTime("a")), PEOPLE, edges, 0.7, 0.3, edges < 0 ? -0.4 : 0.2);
    }

    @Test
    void tiesThatDependOnDegree() {
        assertDrawsFollow(terms(Layer.oneTime("a")).concurrentShare(0.1).maxDegree(2), 2, -1, 0.7, 0.3, -0.4, 0.8);
    }

    @Test
    void lastingTiesKeepTheFittedLawAtAnyTick() {
        Layer.Builder layer =
                terms(Layer.persistent("a")).concurrentShare(0.1).duration(1.5).duration(SEX, "male", 2.5);

        assertDrawsFollow(layer, PEOPLE, -1.5, 0.7, 0.3, -0.4, -0.8);
    }

    @Test
    void separableFormationIsSampledExactlyWhenOddsAreNotSmall() {
        double[] theta = {-1, 0.7, 0.3, -0.4, 0.8};
        NodeAttributes traits =
                traits(terms(Layer.oneTime("a")).concurrentShare(0.1).maxDegree(2));
        TieOdds odds = new TieOdds(traits.layer, theta, PEOPLE, 1);
        TieSampler sampler = new TieSampler(odds, traits, random);
        Ties ties = traits.agents.ties("a");

        assertFollows(
                () -> {
                    ties.clear();
                    ties.add(0, 3, 0);
                    sampler.form(odds.byGroups, true, 1);
                    return ties;
                },
                network -> (network & bit(0, 3)) == 0 ? 0 : weight(network, theta, 2));
    }
}
