package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Values;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samplers against posteriors that are known in closed form. */
class PosteriorTest {
    static Stream<Method> samplers() {
        return Stream.of(
                Method.metropolis().warmUp(1000).iterations(5000).keep(4000),
                Method.imis().keep(4000));
    }

    /** Within about four standard errors for an effective sample of 1,000. */
    private static void assertFollows(Values values, Distribution posterior) {
        for (double share : new double[] {0.05, 0.25, 0.5, 0.75, 0.95}) {
            assertThat(posterior.cdf(values.quantile(share)))
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 1000)));
        }
    }

    private static Calibration conjugate() {
        return Toy.of(Distribution.beta(2, 5), Distribution.gamma(0.5, 4), Toy.STANDARD)
                .fitting(Target.proportion("y0", 0, 7, 10), Target.poisson("y1", 0, 3), Target.normal("y2", 0, 2, 0.5));
    }

    private static void assertConjugate(Fit fit) {
        assertFollows(fit.values("x0"), Distribution.beta(9, 8));
        assertFollows(fit.values("x1"), Distribution.gamma(3.5, 0.8));
        assertFollows(fit.values("x2"), Distribution.normal(1.6, Math.sqrt(0.2)));
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void conjugatePosteriorsAreRecovered(Method method) {
        assertConjugate(conjugate().method(method).run());
    }

    @Test
    void plainMetropolisRecoversThemToo() {
        Fit fit = conjugate()
                .method(Method.metropolis()
                        .chains(1)
                        .warmUp(1000)
                        .iterations(20_000)
                        .keep(4000)
                        .steps(Map.of("x0", 0.17, "x1", 2.0, "x2", 0.6))
                        .start(ParameterSet.defaults()))
                .run();
        assertConjugate(fit);
        assertThat(fit.rejections()).containsKey("outside the prior of x1");
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void constraintsAndRangesCutThePosterior(Method method) {
        Fit fit = Toy.of(Toy.UNIT, Toy.UNIT, Toy.STANDARD.truncated(Double.NEGATIVE_INFINITY, 1))
                .fitting(Target.proportion("y1", 0, 2, 5), Target.range("y2", 0, -0.5, 5))
                .constrain("order", List.of("x0", "x1"), set -> set.get("x0") < set.get("x1"))
                .method(method)
                .run();
        assertFollows(fit.values("x1"), Distribution.beta(4, 4));
        assertFollows(fit.values("x2"), Toy.STANDARD.truncated(-0.5, 1));
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void aNarrowRidgeIsFollowed(Method method) {
        Fit fit = Toy.of(Toy.STANDARD, Toy.STANDARD)
                .giving((x, random) -> new double[] {x[0] + x[1]})
                .fitting(Target.normal("y0", 0, 1, 0.01))
                .method(method)
                .run();
        assertFollows(fit.values("x0").minus(fit.values("x1")), Distribution.normal(0, Math.sqrt(2)));
        assertFollows(fit.values("x0").plus(fit.values("x1")), Distribution.normal(1 / 1.00005, 0.01));
    }

    /** Each data set has its own truth from the prior, so exactly 90% of exact intervals would cover it. */
    @Test
    @Tag("slow")
    void ninetyPercentIntervalsCoverTheTruthNineTimesInTen() {
        Toy growth = Toy.of(Distribution.uniform(0.05, 0.3), Distribution.logNormal(3, 0.3))
                .giving((x, random) ->
                        new double[] {x[1] * Math.exp(x[0]), x[1] * Math.exp(4 * x[0]), x[1] * Math.exp(8 * x[0])});
        var random = RandomStreams.of(1, 0, "data");
        int covered = 0;
        int seed = 0;
        for (ParameterSet truth : Priors.of(growth.parameters()).sample(Design.RANDOM, 600, 1)) {
            double[] means = growth.formula().at(truth.values(), random);
            List<Target> data = IntStream.range(0, 3)
                    .mapToObj(i -> Target.poisson(
                            "y" + i,
                            0,
                            org.apache.commons.rng.sampling.distribution.PoissonSampler.of(random, means[i])
                                    .sample()))
                    .toList();
            Fit fit = growth.fitting()
                    .targets(data)
                    .seed(seed++)
                    .method(Method.metropolis().chains(1).warmUp(500).iterations(1500))
                    .run();
            for (String name : truth.names()) {
                covered += fit.values(name).interval(0.9).contains(truth.get(name)) ? 1 : 0;
            }
        }
        assertThat(covered / 1200.0).isCloseTo(0.9, within(0.03));
    }

    @Test
    void chainsThatHaveNotMixedSaySo() {
        Calibration twoModes = Toy.of(Toy.STANDARD)
                .giving((x, random) -> new double[] {x[0] * x[0]})
                .fitting(Target.normal("y0", 0, 1, 0.01));
        Metropolis brief = Method.metropolis().chains(8).warmUp(200).iterations(200);
        assertThat(twoModes.method(brief.steps(Map.of("x0", 0.01)))
                        .run()
                        .warnings()
                        .get(0))
                .contains("have not mixed", "x0");
        Fit stuck = twoModes.method(brief.steps(Map.of("x0", 1e9)).start(ParameterSet.of(Map.of("x0", 1.0))))
                .run();
        assertThat(stuck.warnings().get(0)).contains("have not mixed");
    }

    @Test
    void aChainCannotStartAtZeroLikelihood() {
        Calibration calibration = Toy.of(Distribution.uniform(0, 3)).fitting(Target.proportion("y0", 0, 1, 2));
        assertThatThrownBy(calibration.method(Method.metropolis().start(ParameterSet.defaults()))::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("x0=1.5", "zero likelihood of y0");
        assertThatThrownBy(calibration.prior("x0", Distribution.uniform(2, 3))::run)
                .hasMessageContainingAll("nowhere to start", "y0");
        assertThatThrownBy(calibration.method(Method.metropolis().iterations(Integer.MAX_VALUE))::run)
                .hasMessageContaining("no room");
    }

    @Test
    void imisWeighsSeparateModes() {
        Fit fit = Toy.of(Distribution.normal(0.5, 1))
                .giving((x, random) -> new double[] {x[0] * x[0]})
                .fitting(Target.normal("y0", 0, 1, 0.01))
                .method(Method.imis())
                .run();
        assertThat(fit.values("x0").map(x -> x > 0 ? 1 : 0).mean()).isCloseTo(1 / (1 + Math.exp(-1)), within(0.04));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void imisFindsTheEvidenceWithTwelveParameters() {
        Calibration calibration = Toy.of(Collections.nCopies(12, Toy.STANDARD).toArray(Distribution[]::new))
                .fitting()
                .targets(IntStream.range(0, 12)
                        .mapToObj(i -> Target.normal("y" + i, 0, 1, 0.1))
                        .toList());
        Fit fit = calibration.method(Method.imis().initialDraws(2000)).run();
        assertThat(fit.diagnostics().get("log_evidence"))
                .isCloseTo(12 * Distribution.normal(0, Math.sqrt(1.01)).logDensity(1), within(0.12));
        assertFollows(fit.values("x7"), Distribution.normal(1 / 1.01, 1 / Math.sqrt(101)));
        assertThat(fit.warnings()).isEmpty();
        assertThat(calibration
                        .method(Method.imis().initialDraws(500).maxSteps(1))
                        .run()
                        .warnings()
                        .get(0))
                .contains("has not converged");
    }

    static Stream<Method> approximations() {
        return Stream.of(Method.abcRejection(150_000, 1500), Method.abcSmc(2000).tolerance(0.4));
    }

    /** The data are one noisy draw, so the posterior is conjugate once the distance is small. */
    @ParameterizedTest
    @MethodSource("approximations")
    void abcRecoversAPosteriorFromANoisySimulator(Method method) {
        Fit fit = Toy.of(Distribution.beta(2, 5), Toy.STANDARD)
                .noisily((x, random) -> new double[] {
                    random.doubles(10).filter(u -> u < x[0]).count(), x[1] + Toy.STANDARD.sample(random)
                })
                .fitting(Target.normal("y0", 0, 5, 1), Target.normal("y1", 0, 1, 1))
                .method(method)
                .run();
        assertFollows(fit.values("x0"), Distribution.beta(7, 10));
        assertFollows(fit.values("x1"), Distribution.normal(0.5, Math.sqrt(0.5)));
        assertThat(fit.warnings()).isEmpty();
    }

    /** Half the prior's draws are kept, so only the regression can bring them to the conjugate posterior. */
    @Test
    void abcAdjustedByRegressionNeedsNoSmallDistance() {
        Calibration calibration = Toy.of(Toy.STANDARD, Toy.STANDARD)
                .noisily((x, random) -> new double[] {
                    x[0] + x[1] + Toy.STANDARD.sample(random), x[0] - x[1] + Toy.STANDARD.sample(random)
                })
                .fitting(Target.normal("y0", 0, 3, 1), Target.normal("y1", 0, 0, 1));

        Fit fit = calibration.method(Method.abcSmc(2000).waves(1).adjusted()).run();

        assertFollows(fit.values("x0"), Distribution.normal(1, Math.sqrt(1 / 3.0)));
        assertFollows(fit.values("x1"), Distribution.normal(1, Math.sqrt(1 / 3.0)));
        assertThat(fit.draws()).isEqualTo(6000);
        assertThatThrownBy(() -> calibration.method(Method.abcSmc(8).adjusted()).run())
                .hasMessageContaining("regression on 2 targets");
    }

    @Test
    void abcWarnsOfATargetOutOfReach() {
        Fit fit = Toy.of(Toy.UNIT)
                .fitting(Target.normal("y0", 0, 2, 0.1))
                .method(Method.abcSmc(100).waves(5).tolerance(1))
                .run();
        assertThat(String.join(" ", fit.warnings())).contains("short of the tolerance", "miss the target for y0");
    }

    @Test
    void abcGoesOnAfterRangesRejectMostOfItsFirstWaves() {
        Fit fit = Toy.of(Toy.UNIT, Toy.UNIT)
                .fitting(Target.range("y0", 0, 0, 0.01), Target.normal("y1", 0, 0.5, 0.01))
                .method(Method.abcSmc(50).runsPerWave(2000).tolerance(1))
                .run();
        assertThat(fit.sets()).allMatch(set -> Math.abs(set.get("x1") - 0.5) <= 0.01);
    }
}
