package io.github.hiv4j.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.prevention.Prep;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TravelTest {
    private static final Dimension STAGE = Dimension.of("stage", "early", "late");

    private static Results run(ModelPart... parts) {
        ModelBuilder model = Model.builder()
                .population(Population.builder().size(1000).build())
                .compartment(Compartment.INFECTED.by(STAGE));
        Arrays.stream(parts).forEach(model::part);
        return Simulation.of(model.build())
                .from(2020)
                .to(2030)
                .groups("all", "late")
                .run();
    }

    @Test
    void infectionAbroadIsIncidenceAndArrivalsAreNot() {
        Travel travel =
                Travel.none().infectionAbroad(Expression.of(0.002)).infectedArrivals(Expression.by(STAGE, 3, 1));
        Results results = run(travel);
        assertThat(results.value("cum_infections_abroad", 2030)).isCloseTo(1000 * -Math.expm1(-0.02), within(1e-6));
        assertThat(results.value("incidence", 2025)).isCloseTo(0.002, within(1e-15));
        assertThat(results.value("population", 2030)).isCloseTo(1040, within(1e-9));
        assertThat(results.value("population", "late", 2030)).isCloseTo(10, within(1e-9));
    }

    @Test
    void prepProtectsAbroad() {
        Travel travel = Travel.none().infectionAbroad(Expression.of(0.002));
        assertThat(run(travel, Prep.asCoverage(Expression.of(0.5), Expression.of(0.6)))
                        .value("incidence", 2025))
                .isCloseTo(0.0014, within(1e-15));
        Results states = run(
                travel,
                Prep.asStates(Expression.of(0.6)).startsAt(Expression.of(0.1)).build());
        assertThat(states.value("incidence", 2025))
                .isCloseTo(0.002 * (1 - 0.6 * states.value("prep_coverage", 2025)), within(1e-15));
    }

    @Test
    void prepStillProtectsWhenTheRateAbroadIsSet() {
        Model model = Model.builder()
                .population(Population.builder().size(1000).build())
                .part(Travel.none().infectionAbroad(0.002))
                .part(Prep.asCoverage(0.5, 0.6))
                .build();
        Results results = Simulation.of(model)
                .from(2020)
                .to(2030)
                .run(Scenario.named("travel").set("rate_abroad", 0.01));
        assertThat(results.value("incidence", 2025)).isCloseTo(0.007, within(1e-15));
    }
}
