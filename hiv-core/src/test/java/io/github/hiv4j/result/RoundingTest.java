package io.github.hiv4j.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.run.Limit;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Neither rounding nor the solver's error is taken for a difference, and a small true one is kept. */
class RoundingTest {
    private static final Compartment WAITING = Compartment.named("waiting");
    private static final Simulation DECAY = Simulation.of(Model.builder()
                    .compartment(WAITING.initially(1000))
                    .flow(Flow.named("loss").from(WAITING).rate(0.3))
                    .build())
            .from(2020)
            .to(2030);

    private static Values averted(Solver solver, double from, double factor) {
        Simulation simulation = DECAY.solver(solver);
        return simulation
                .run(Scenario.named("other").from(from).multiply("loss", factor))
                .against(simulation.run())
                .averted("loss", 2020, 2030);
    }

    @Test
    void aScenarioWithNoEffectAvertsNothing() {
        for (Solver solver :
                List.of(Solver.dormandPrince54(), Solver.dormandPrince853(), Solver.rungeKutta4(2), Solver.euler(12))) {
            Values averted = averted(solver, 2023.37, 1);
            assertThat(averted.get(0)).as("%s", solver).isZero();
            assertThat(Values.of(100).div(averted).failed()).isOne();
        }
        assertThat(averted(Solver.dormandPrince54(), 2023.37, 1).warnings()).isEmpty();
        assertThat(averted(Solver.euler(12), 2023.37, 1).warnings())
                .singleElement()
                .asString()
                .contains("solver's error");
    }

    @Test
    void aSmallTrueEffectIsKept() {
        double exact = 1000 * Math.exp(-3) * 0.3 * 7;
        assertThat(averted(Solver.dormandPrince54(), 2023, 1 - 1e-5).get(0))
                .isCloseTo(1e-5 * exact, withinPercentage(1));
        assertThat(averted(Solver.dormandPrince853(), 2023, 1 - 1e-8).get(0))
                .isCloseTo(1e-8 * exact, withinPercentage(1));
        Values onTheSteps = averted(Solver.euler(12), 2023.25, 1 - 1e-5);
        assertThat(onTheSteps.get(0)).isCloseTo(1e-5 * exact, withinPercentage(10));
        assertThat(onTheSteps.warnings()).noneMatch(warning -> warning.contains("solver's error"));
    }

    @Test
    void aTrueEffectThatIsTakenAsNoneIsWarnedOf() {
        Simulation country = Simulation.of(Model.builder()
                        .compartment(WAITING.initially(1e9))
                        .flow(Flow.named("arrival").to(WAITING).people(0))
                        .build())
                .from(2020)
                .to(2030);
        Scenario few = Scenario.named("few").from(2025).add("arrival", 10);
        Values hidden = country.run(few).against(country.run()).difference("population", 2030);
        assertThat(hidden.warnings()).singleElement().asString().contains("up to 50 ", "1e-11");

        Simulation tight = country.solver(Solver.dormandPrince54(1e-11));
        Values resolved = tight.run(few).against(tight.run()).difference("population", 2030);
        assertThat(resolved.get(0)).isCloseTo(50, withinPercentage(0.01));
        assertThat(resolved.warnings()).isEmpty();
    }

    @Test
    void aSmallTotalWithinOneRunIsKept() {
        Results results = DECAY.to(2070).run();
        assertThat(results.total("loss", 2069, 2070).get(0))
                .isCloseTo(1000 * (Math.exp(-0.3 * 49) - Math.exp(-0.3 * 50)), withinPercentage(1));
    }

    @Test
    void aLimitBearsRoundingAtItsOwnScale() {
        Measure measure = Measure.of("y", 0);
        assertThat(new Limit(measure, 0, 0.3).allows(0.1 + 0.2)).isTrue();
        assertThat(new Limit(measure, 0, 5).allows(-1e-13)).isTrue();
        assertThat(new Limit(measure, 0, 0).allows(1e-13)).isTrue();
        assertThat(new Limit(measure, 0, 0.3).allows(0.3 + 1e-9)).isFalse();
        assertThat(new Limit(measure, 0, 1e-15).allows(-1e-16)).isFalse();
        assertThat(new Limit(measure, 0, 1e12).allows(-0.001)).isFalse();
        assertThat(new Limit(measure, 0, Double.POSITIVE_INFINITY).allows(Double.NaN))
                .isFalse();
    }
}
