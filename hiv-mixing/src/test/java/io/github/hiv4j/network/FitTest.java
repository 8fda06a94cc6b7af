package io.github.hiv4j.network;

import static io.github.hiv4j.network.Samples.PLACE;
import static io.github.hiv4j.network.Samples.SCORE;
import static io.github.hiv4j.network.Samples.SEX;
import static io.github.hiv4j.network.Samples.assertWithin;
import static io.github.hiv4j.network.Samples.fit;
import static io.github.hiv4j.network.Samples.people;
import static io.github.hiv4j.network.Samples.scored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.result.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitTest {
    // Padgett's Florentine families; the expected values are statnet's.
    private static final Attribute.Real WEALTH = Attribute.real("wealth");
    private static final double[] RICHES = {10, 36, 55, 44, 20, 32, 8, 42, 103, 48, 49, 3, 27, 10, 146, 48};
    private static final String MARRIAGES =
            "1-9 2-6 2-7 2-9 3-5 3-9 4-7 4-11 4-15 5-11 5-15 7-8 7-16 9-13 9-14 9-16 10-14 11-15 13-15 13-16";
    private static final Census FLORENCE = Census.of(16).with(WEALTH, RICHES);

    @Test
    void florentineMarriagesByEdges() {
        NetworkFit fit = fit(Layer.oneTime("marriage").target(Term.edges(), 20), FLORENCE);

        assertThat(fit.coefficient("marriage", Term.edges())).isCloseTo(-1.609438, within(1e-6));
        assertThat(fit.standardError("marriage", Term.edges())).isCloseTo(0.244949, within(1e-6));
    }

    @Test
    void florentineMarriagesByWealth() {
        double total = Arrays.stream(MARRIAGES.split("[ -]"))
                .mapToDouble(family -> RICHES[Integer.parseInt(family) - 1])
                .sum();
        Term wealth = Term.nodeCovariate(WEALTH);

        NetworkFit fit = fit(Layer.oneTime("marriage").target(Term.edges(), 20).target(wealth, total), FLORENCE);

        assertThat(fit.coefficient("marriage", Term.edges())).isCloseTo(-2.594929, within(1e-6));
        assertThat(fit.standardError("marriage", Term.edges())).isCloseTo(0.536056, within(1e-6));
        assertThat(fit.coefficient("marriage", wealth)).isCloseTo(0.010546, within(1e-6));
        assertThat(fit.standardError("marriage", wealth)).isCloseTo(0.004674, within(1e-6));
        assertThat(fit.coefficients().rows().get(1).text("method")).isEqualTo("exact");
    }

    @Test
    void matchingIsTheLogOddsRatioOfTheTwoKindsOfPair() {
        NetworkFit fit = fit(Layer.oneTime("a").meanDegree(1).sameShare(SEX, 0.8), people(1000));

        double across = Math.log(100.0 / (500 * 500 - 100));
        double same = Math.log(400.0 / (500 * 499 - 400));
        assertThat(fit.coefficient("a", Term.edges())).isCloseTo(across, within(1e-9));
        assertThat(fit.coefficient("a", Term.nodeMatch(SEX))).isCloseTo(same - across, within(1e-9));
    }

    @Test
    void monogamyHasTheOddsOfMassAction() {
        NetworkFit fit = fit(Layer.oneTime("a").meanDegree(0.6).maxDegree(1), Census.of(100_000));

        // Ties are the odds times the pairs of single people.
        assertThat(fit.coefficient("a", Term.edges()))
                .isCloseTo(Math.log(30_000 / (40_000.0 * 40_000 / 2)), within(1e-4));
    }

    @Test
    void aSmallDenseFitIsCorrectedBySimulation() {
        NetworkFit fit = fit(Layer.oneTime("a").target(Term.edges(), 4).maxDegree(1), Census.of(10));

        double odds = Math.exp(fit.coefficient("a", Term.edges()));
        double[] matchings = {1, 45, 630, 3150, 4725, 945};
        double total = IntStream.range(0, 6)
                .mapToDouble(k -> matchings[k] * Math.pow(odds, k))
                .sum();
        double ties = IntStream.range(0, 6)
                .mapToDouble(k -> k * matchings[k] * Math.pow(odds, k))
                .sum();
        assertThat(ties / total).isCloseTo(4, within(0.03));
        assertThat(fit.coefficients().rows().get(0).text("method")).isEqualTo("simulation");
    }

    @Test
    void pooledNumbersStillMeetTheirTargets() {
        Census people = scored(3000);
        Layer.Builder layer = Layer.oneTime("a")
                .meanDegree(1)
                .target(Term.absoluteDifference(SCORE), 1500 * 5)
                .target(Term.nodeCovariate(SCORE), 3000 * 33);

        assertWithin(
                Diagnostics.of(fit(layer, people), people)
                        .runs(1)
                        .ticks(100)
                        .run()
                        .table(),
                1.5);
    }

    @Test
    void aNumberFarFromZeroFitsLikeAnyOther() {
        double[] years = Arrays.stream(RICHES).map(value -> 1e5 + value).toArray();
        Term wealth = Term.nodeCovariate(WEALTH);

        NetworkFit fit = fit(
                Layer.oneTime("a").target(Term.edges(), 20).target(wealth, 2168 + 40 * 1e5),
                Census.of(16).with(WEALTH, years));

        assertThat(fit.coefficient("a", wealth)).isCloseTo(0.010546, within(1e-6));
    }

    @Test
    void aTargetThatTheOthersImplyIsAccepted() {
        Layer.Builder layer = Layer.oneTime("a")
                .meanDegree(0.5)
                .meanDegree(SEX, "female", 0.4)
                .meanDegree(SEX, "male", 0.6)
                .sameShare(PLACE, 0.7);

        NetworkFit fit = fit(layer, people(1000));

        assertThat(fit.coefficients().rows())
                .extracting(row -> row.text("method"))
                .containsExactly("exact", "exact", "implied", "exact");
        assertThat(fit.coefficient("a", Term.nodeFactor(SEX, "female"))).isCloseTo(Math.log(0.4 / 0.6), within(0.01));
    }

    @Test
    void countsScaleAndSharesOfALevelUseItsDegree() {
        Layer.Builder layer = Layer.oneTime("a")
                .countsFor(100)
                .target(Term.edges(), 25)
                .meanDegree(SEX, "female", 0.4)
                .sameShare(SEX, "male", 0.5);

        assertThat(fit(layer, people(1000)).coefficients().rows())
                .extracting(row -> row.number("target"))
                .containsExactly(250.0, 200.0, 75.0);
    }

    @Test
    void persistenceMatchesEpiModel() {
        Layer layer = Layer.persistent("a")
                .meanDegree(0.5)
                .duration(50 / 52.0)
                .exitRate(-52 * Math.log(0.99))
                .build();

        Table.Row row = Network.of(layer).dissolution(52).rows().get(0);

        assertThat(row.number("coefficient")).isCloseTo(3.89182, within(1e-5));
        assertThat(row.number("adjusted_coefficient")).isCloseTo(9.190138, within(1e-6));
    }
}
