package io.github.hiv4j.tutorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.budget.Budget;
import io.github.hiv4j.budget.CostCoverage;
import io.github.hiv4j.budget.Programme;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Reproduction;
import io.github.hiv4j.simulation.Simulation;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NeedleSharingTest {
    @Test
    void r0IsThatOfTheNextGenerationMatrix() {
        double infectedOff = 50 * 0.75 / (50 * 0.75 + 20 * 0.25);
        double infectedOn = 1 - infectedOff;
        double determinant = 0.6 * 1.6 - 0.5 * 1.5;
        double yearsOff = (1.6 * infectedOff + 1.5 * infectedOn) / determinant;
        double yearsOn = (0.5 * infectedOff + 0.6 * infectedOn) / determinant;

        assertThat(Reproduction.of(NeedleSharing.simulation()).basic().value())
                .isCloseTo(0.007 * (50 * yearsOff + 20 * yearsOn), within(1e-6));
    }

    @Test
    void aBudgetActsOnTopOfItsBackground() {
        Simulation simulation = NeedleSharing.simulation();
        Measure infections = Measure.of("cum_infections", 2030);
        Programme exchange = Programme.of(
                CostCoverage.linear(1, 100, 1),
                coverage -> Scenario.named("exchange").from(2010).multiply("shared", coverage.complement()));
        Scenario fewer = Scenario.named("fewer").from(2010).cut("needles", 0.2);
        double both = simulation
                .run(Scenario.named("both").from(2010).cut("needles", 0.6))
                .value("cum_infections", 2030);

        assertThat(Budget.of(simulation, exchange)
                        .under(fewer)
                        .evaluate(Map.of("exchange", 50.0), infections)
                        .results()
                        .values(infections)
                        .mean())
                .isCloseTo(both, withinPercentage(1e-3));
    }
}
