package io.github.hiv4j.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** 600 people stay uninfected and die at 0.02 a year; 400 are infected and die at 0.1 more. */
class HealthOutcomesTest {
    private static final Dimension AGE = Dimension.of("age", "young", "old");

    private static Simulation cohort(HealthOutcomes health) {
        return Simulation.of(Model.builder()
                        .population(Population.builder()
                                .size(1000)
                                .stratify(AGE, 0.25, 0.75)
                                .exitRate(0.02)
                                .build())
                        .initialPrevalence(0.4)
                        .flow(Flow.named("hiv_deaths")
                                .from(Compartment.INFECTED)
                                .rate(0.1))
                        .part(health)
                        .build())
                .from(2020)
                .to(2040)
                .groups("all", "young");
    }

    private static double years(double people, double rate, double span) {
        return people * -Math.expm1(-rate * span) / rate;
    }

    private static void close(double ours, double expected) {
        assertThat(ours).isCloseTo(expected, withinPercentage(1e-4));
    }

    @Test
    void yearsAndDeathsMatchTheirClosedForms() {
        Results results = cohort(HealthOutcomes.weighted(Expression.of(0.2))
                        .deaths("hiv", "hiv_deaths", Expression.by(AGE, 50, 30))
                        .deaths("other", "exit"))
                .run();
        double infected = years(400, 0.12, 20);
        double lived = infected + years(600, 0.02, 20);
        close(results.value("cum_person_years", 2040), lived);
        close(results.value("cum_healthy_years", 2040), lived - 0.2 * infected);
        close(results.value("cum_deaths_other", 2040), 0.02 * lived);
        close(results.value("cum_deaths", 2040), 1000 - results.value("population", 2040));
        close(results.value("deaths_hiv", 2021), 0.1 * (years(400, 0.12, 2) - years(400, 0.12, 1)));
        close(results.value("cum_dalys", 2040), infected * (0.2 + 0.1 * 35));
        close(results.value("cum_dalys", "young", 2040), 0.25 * infected * (0.2 + 0.1 * 50));
    }

    @Test
    void discountingCoversTheYearsThatADeathTakes() {
        HealthOutcomes health = HealthOutcomes.weighted(Expression.of(0.2))
                .deaths("hiv", "hiv_deaths", Expression.by(AGE, 50, 30))
                .deaths("other", "exit")
                .discountedAt(0.03, 2025);
        Simulation simulation = cohort(health);
        double force = Math.log(1.03);
        double perDeath = years(0.25, force, 50) + years(0.75, force, 30);
        DoubleUnaryOperator dalys =
                death -> years(400 * Math.exp(-0.6), 0.02 + death + force, 15) * (0.2 + death * perDeath);
        assertThat(simulation.run().value("cum_dalys", 2025)).isZero();
        close(simulation.run().value("cum_dalys", 2040), dalys.applyAsDouble(0.1));
        close(simulation.run().value("cum_deaths_hiv", 2040), 0.1 * years(400, 0.12, 20));

        Scenario betterCare = Scenario.named("better_care").from(2025).cut("hiv_deaths", 0.5);
        List<ParameterSet> fit = List.of(ParameterSet.defaults());
        Values averted = simulation.compare(betterCare, fit).averted("dalys", 2025, 2040);
        close(averted.get(0), dalys.applyAsDouble(0.1) - dalys.applyAsDouble(0.05));
    }

    @Test
    void badInputIsRefused() {
        HealthOutcomes health = HealthOutcomes.weighted(Expression.of(0.2)).deaths("hiv", "hiv_deaths");
        assertThatThrownBy(() -> health.discountedAt(3, 2025)).hasMessageContaining("3% is 0.03");
        assertThatThrownBy(() -> health.deaths("aids", "hiv_deaths")).hasMessageContaining("each flow once");
        assertThatThrownBy(() -> cohort(health.deaths("other", "exits"))).hasMessageContaining("Did you mean 'exit'");
        assertThatThrownBy(() ->
                        cohort(HealthOutcomes.weighted(Expression.of(20))).run().value("cum_healthy_years", 2030))
                .hasMessageContaining("disability weight");
    }

    @Test
    void peopleWhoLackADimensionOfTheWeightsAreNotDroppedInSilence() {
        NaturalHistory history = NaturalHistory.byCd4();
        Expression weights = Expression.by(history.stages(), 0.1, 0.1, 0.1, 0.3, 0.6);
        Model model = Model.builder()
                .population(Population.builder().size(1000).build())
                .initialPrevalence(0.4)
                .naturalHistory(history)
                .part(HealthOutcomes.weighted(Group.all(), weights))
                .build();
        Run run = Simulation.of(model).from(2020).to(2022).run().runs().get(0);
        assertThat(run.failure().orElseThrow().detail()).contains("lack one of [stage]");
    }
}
