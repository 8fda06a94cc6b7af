package io.github.hiv4j.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** 1000 undiagnosed people, a fifth at high risk, are diagnosed at 0.1 a year, so every answer has a closed form. */
class InterventionsTest {
    enum Risk {
        LOW,
        HIGH
    }

    enum Care {
        UNDIAGNOSED,
        DIAGNOSED
    }

    private static final Simulation SIMULATION = Simulation.of(Model.builder()
                    .population(Population.builder()
                            .size(1000)
                            .stratify(Dimension.of(Risk.class), 0.8, 0.2)
                            .build())
                    .initialPrevalence(1)
                    .cascade(Cascade.builder(Care.class)
                            .step("diagnosis", Care.UNDIAGNOSED, Care.DIAGNOSED, 0.1)
                            .build())
                    .build())
            .from(2020)
            .to(2030)
            .groups("all", "low", "high");

    /** The integral of the diagnosis rate up to 2030. */
    private static void assertHazard(Results results, String group, double expected) {
        assertThat(-Math.log1p(-results.value("diagnosed", group, 2030))).isCloseTo(expected, within(1e-6));
    }

    @Test
    void scenariosStartEndRampNarrowAndCombine() {
        Scenario closure = Scenario.named("closure").from(2022).until(2022.5).cut("diagnosis", 0.4);
        Scenario outreach = Scenario.named("outreach")
                .from(2024)
                .rampedOver(2)
                .multiply("diagnosis", 3)
                .where(Risk.HIGH);
        Scenario both = closure.and(outreach);
        assertHazard(SIMULATION.run(closure), "all", 1 - 0.02);
        assertHazard(SIMULATION.run(outreach), "high", 1 + 0.2 + 0.8);
        assertHazard(SIMULATION.run(outreach), "low", 1);
        assertHazard(SIMULATION.run(both), "high", 2 - 0.02);
        assertThat(both.name()).isEqualTo("closure+outreach");
    }

    @Test
    void aCampaignReachesItsShareWhateverItsLength() {
        Scenario campaign = Scenario.named("campaign").from(2023).until(2023.25).campaign("diagnosis", 0.9);
        assertHazard(SIMULATION.run(campaign), "all", 1 - Math.log(0.1));
        assertHazard(
                SIMULATION.run(Scenario.named("long").from(2023).until(2028).campaign("diagnosis", 0.9)),
                "all",
                1 - Math.log(0.1));
    }

    @Test
    void aGridHasEveryCombinationAndOneHistory() {
        Simulation simulation = SIMULATION;
        List<ParameterSet> fit = List.of(ParameterSet.defaults());
        List<Scenario> cuts = Stream.of(25, 50)
                .map(percent ->
                        Scenario.named("cut_" + percent).from(2022).until(2023).cut("diagnosis", percent / 100.0))
                .toList();
        List<Scenario> recoveries = Stream.of(1, 2, 3)
                .map(factor -> Scenario.named("times_" + factor).from(2023).multiply("diagnosis", factor))
                .toList();
        List<Results> results = simulation.over(fit).run(Scenario.grid(List.of(cuts, recoveries)));
        assertThat(results).hasSize(6);
        for (int i = 0; i < 6; i++) {
            assertHazard(results.get(i), "all", 0.3 - 0.025 * (1 + i / 3) + 0.7 * (1 + i % 3));
            assertThat(results.get(i).value("diagnosed", 2022))
                    .isEqualTo(simulation.run().value("diagnosed", 2022));
        }
        assertThat(results.get(4).scenario()).isEqualTo("cut_50+times_2");
    }

    @Test
    void aFlowSplitsAmongDestinations() {
        Compartment waiting = Compartment.named("waiting").initially(100);
        Compartment linked = Compartment.named("linked");
        Compartment lost = Compartment.named("lost");
        Flow diagnosis = Flow.named("diagnosis")
                .from(waiting)
                .to(linked, Expression.of(0.8))
                .to(lost, Expression.of(0.2))
                .rate(0.5);
        Results results = Simulation.of(Model.builder()
                        .compartment(waiting, linked, lost)
                        .flow(diagnosis)
                        .build())
                .from(0)
                .to(2)
                .groups("lost")
                .run();
        assertThat(results.value("population", "lost", 2)).isCloseTo(20 * -Math.expm1(-1), within(1e-5));
    }

    @Test
    void badScenariosAreRefused() {
        Scenario scenario = Scenario.named("bad").from(2025);
        assertThatThrownBy(() -> scenario.until(2024)).hasMessageContaining("must end after it starts");
        assertThatThrownBy(() -> scenario.cut("diagnosis", 1.2)).hasMessageContaining("120%");
        assertThatThrownBy(() -> scenario.cut("diagnosis", -0.1)).hasMessageContaining("between 0 and 100%");
        assertThatThrownBy(() -> scenario.campaign("diagnosis", 0.5)).hasMessageContaining("until(year)");
        assertThatThrownBy(() -> scenario.until(2026).campaign("diagnosis", 1)).hasMessageContaining("below 1");
        assertThatThrownBy(() -> SIMULATION.run(scenario.cut("diagnoses", 0.5)))
                .hasMessageContaining("Did you mean 'diagnosis'");
    }
}
