package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Travel;
import io.github.hiv4j.prevention.Prep;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Declarations that no bundled model uses, each against a closed form. */
class PlainNumbersTest {
    private static final Dimension PLACE = Dimension.of("place", "town", "country");

    private static Population.Builder people() {
        return Population.builder()
                .size(1000)
                .stratify(PLACE, Expression.by(PLACE, Map.of("country", 0.8, "town", 0.2)));
    }

    private static Results run(ModelBuilder model) {
        return Simulation.of(model.build()).from(0).to(2).groups("all", "town").run();
    }

    @Test
    void aMatrixMovesPeopleFromRowToColumn() {
        LabelledMatrix rates = LabelledMatrix.of(PLACE.levels(), new double[][] {{0, 0.1}, {0.4, 0}});
        Expression moves = Expression.of(rates, List.of(PLACE), List.of(PLACE.destination()));
        Results results = run(Model.builder()
                .population(people().movement("moving", PLACE, moves).build()));
        assertThat(results.value("population", "town", 2)).isCloseTo(800 - 600 * Math.exp(-1), within(1e-3));
    }

    @Test
    void entrantsJoinTheYoungestAndTheOldestAgeOut() {
        Results results = run(Model.builder()
                .population(people().ageing(PLACE, 0.5).entrants(300).build()));
        assertThat(results.value("population", "town", 2)).isCloseTo(600 - 400 * Math.exp(-1), within(1e-3));
    }

    @Test
    void aBrokenConstraintFailsTheRunWithItsReason() {
        Constraint crowded = new Constraint("room", People.all(), 0, 1500, "The town is full.");
        Results results =
                run(Model.builder().population(people().entrants(300).build()).constraint(crowded));
        assertThat(results.runs().get(0).failure().orElseThrow().detail()).contains("The town is full.");
    }

    @Test
    void prepAsCoverageLowersTheRateOfInfection() {
        Results results = run(Model.builder()
                .population(people().build())
                .part(Travel.none().infectionAbroad(0.1))
                .part(Prep.asCoverage(0.5, 0.8)));
        assertThat(results.value("prevalence", 2)).isCloseTo(1 - Math.exp(-0.12), within(1e-6));
    }

    @Test
    void aRatioOfProportionsHasKatzsInterval() {
        Distribution ratio = Distribution.ratioOfProportions(0.3, 100, 0.15, 200);
        double error = Math.sqrt(1 / 30.0 - 1 / 100.0 + 1 / 30.0 - 1 / 200.0);
        assertThat(ratio.quantile(0.5)).isCloseTo(2, within(1e-9));
        assertThat(ratio.quantile(0.975)).isCloseTo(2 * Math.exp(1.959964 * error), within(1e-5));
    }
}
