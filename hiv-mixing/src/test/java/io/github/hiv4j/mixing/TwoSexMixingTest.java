package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwoSexMixingTest {
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Dimension RISK = Dimension.of("risk", "low", "medium", "high");
    private static final TwoSexMixing RANDOM = TwoSexMixing.between(SEX.is("women"), SEX.is("men"));
    private static final Group HIGH = RISK.is("high");
    private static final double[] WOMEN_OFFER = {300, 300, 500};
    private static final double[] MEN_OFFER = {200, 400, 1000};

    private static Simulation simulate(TwoSexMixing mixing, Expression men) {
        Model model = Model.builder()
                .population(Population.builder()
                        .size(Expression.by(SEX, Expression.by(RISK, 300, 150, 50), men))
                        .build())
                .transmission(Partnership.builder("all")
                        .partnersPerYear(Expression.by(RISK, 1, 2, 10))
                        .mixing(mixing)
                        .kernel(Kernel.binomial(0.05))
                        .build())
                .initialPrevalence(0.01)
                .build();
        return Simulation.of(model).from(0).to(10);
    }

    private static Simulation simulate(TwoSexMixing mixing) {
        return simulate(mixing, Expression.by(RISK, 200, 200, 100));
    }

    private static double formed(Snapshot now, String sex, String risk, String partnerSex, String partnerRisk) {
        Group own = SEX.is(sex).and(RISK.is(risk));
        return now.people(own)
                * now.quantity(
                        "all.partners",
                        own.and(SEX.partner().is(partnerSex)).and(RISK.partner().is(partnerRisk)));
    }

    private static void assertFits(TwoSexMixing mixing, double total, double[][] odds) {
        LabelledMatrix expected = ProportionalFit.of(
                        LabelledMatrix.of(RISK.levels(), odds),
                        Arrays.stream(WOMEN_OFFER)
                                .map(offer -> offer * total / 1100)
                                .toArray(),
                        Arrays.stream(MEN_OFFER)
                                .map(offer -> offer * total / 1600)
                                .toArray())
                .matrix();
        Snapshot now = simulate(mixing).snapshot(0, ParameterSet.defaults(), Scenario.base());
        for (String hers : RISK.levels()) {
            for (String his : RISK.levels()) {
                assertThat(formed(now, "women", hers, "men", his)).isCloseTo(expected.get(hers, his), within(1e-7));
                assertThat(formed(now, "men", his, "women", hers)).isCloseTo(expected.get(hers, his), within(1e-7));
                assertThat(formed(now, "men", his, "men", hers)).isZero();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-14, 0.2, 1, 20, 1e9})
    void theClosedFormIsTheIteratedFit(double odds) {
        assertFits(RANDOM.preferring(HIGH, HIGH, odds), 2 * 1100.0 * 1600 / 2700, new double[][] {
            {1, 1, 1}, {1, 1, 1}, {1, 1, odds}
        });
    }

    @Test
    void aMatrixOfOddsAndACompromise() {
        double[][] odds = {{4, 1, 0}, {1, 3, 2}, {0.5, 1, 9}};
        assertFits(
                RANDOM.preferring(RISK, LabelledMatrix.of(RISK.levels(), odds)).compromise(Expression.of(1)),
                1100,
                odds);
        assertFits(RANDOM.compromise(Expression.of(0.5)), Math.sqrt(1100 * 1600), new double[][] {
            {1, 1, 1}, {1, 1, 1}, {1, 1, 1}
        });
    }

    @Test
    void bothFormsGiveOneEpidemicEvenWithEmptyGroups() {
        TwoSexMixing closed = RANDOM.preferring(HIGH, HIGH, 6);
        TwoSexMixing iterated = RANDOM.preferring(HIGH, HIGH, 2).preferring(HIGH, HIGH, 3);
        for (Expression men : List.of(
                Expression.by(RISK, 200, 200, 100), Expression.by(RISK, 200, 200, 0), Expression.by(RISK, 0, 0, 0))) {
            assertThat(simulate(iterated, men).run().value("prevalence", 10))
                    .isCloseTo(simulate(closed, men).run().value("prevalence", 10), within(1e-9));
        }
    }

    @Test
    void sharesThatCannotBeFittedNameTheGroups() {
        TwoSexMixing closed = RANDOM.preferring(HIGH, HIGH, 0);
        assertThat(simulate(closed).run().runs().get(0).failure().orElseThrow().cause())
                .contains("[risk=high] with [risk=high]");
        assertThatThrownBy(() -> simulate(closed.preferring(RISK.is("low"), RISK.is("low"), 2))
                        .run()
                        .value("prevalence", 10))
                .hasMessageContaining("[high/women] need 0.45454545");
    }

    @Test
    void groupsOnTheWrongSideAreRefused() {
        assertThatThrownBy(() -> TwoSexMixing.between(SEX.is("women"), HIGH)).hasMessageContaining("overlap");
        assertThatThrownBy(() -> simulate(RANDOM.preferring(SEX.is("men"), HIGH, 2)))
                .hasMessageContaining("Nobody on the first side");
    }
}
