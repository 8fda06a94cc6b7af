package io.github.hiv4j.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Turnover;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import org.junit.jupiter.api.Test;

class MigrationAndTurnoverTest {
    private static final Dimension SEX = Dimension.of("sex", "women", "men");
    private static final Dimension AGE = Dimension.of("age", "14", "15", "16", "17+");
    private static final Dimension RISK = Dimension.of("risk", "low", "high");

    private static Population.Builder country() {
        return Population.builder().size(10_000).stratify(SEX, 0.5, 0.5);
    }

    private static Simulation simulation(Population.Builder people) {
        return Simulation.of(Model.builder()
                        .population(people.build())
                        .initialPrevalence(0.1)
                        .build())
                .from(2000)
                .to(2010);
    }

    @Test
    void migrantsOfEitherSignAreLikeTheResidents() {
        Simulation simulation = simulation(country()
                        .netMigration(Expression.by(SEX, 100, -200)
                                .times(Series.steps(1).at(2006, -1))))
                .groups("all", "women", "men");
        Results results = simulation.run();

        assertThat(results.value("population", "women", 2006)).isCloseTo(5600, within(1e-6));
        assertThat(results.value("population", "men", 2010)).isCloseTo(4600, within(1e-6));
        assertThat(results.value("cum_immigration", 2010)).isCloseTo(1400, within(1e-6));
        assertThat(results.value("prevalence", 2010)).isCloseTo(0.1, within(1e-12));
        assertThat(results.value("incidence", 2005)).isZero();
        assertThat(results.warnings()).isEmpty();
        assertThat(simulation
                        .run(Scenario.named("closed").from(2002).set("net_migration", 0))
                        .value("population", 2010))
                .isCloseTo(9800, within(1e-6));
        assertThat(simulation
                        .stochastic()
                        .replicates(8)
                        .run()
                        .values("population", "men", 2010)
                        .mean())
                .isCloseTo(4600, withinPercentage(0.2));
    }

    @Test
    void aRateOfMigrationCompounds() {
        Results results = simulation(country().netMigrationRate(Expression.by(SEX, 0.02, -0.03)))
                .groups("women", "men")
                .run();

        assertThat(results.value("population", "women", 2010)).isCloseTo(5000 * Math.exp(0.2), within(1e-3));
        assertThat(results.value("population", "men", 2010)).isCloseTo(5000 * Math.exp(-0.3), within(1e-3));
    }

    @Test
    void noMoreEmigrateThanThereAre() {
        Results results =
                simulation(country().netMigration(Expression.by(SEX, 0, -1000))).run();

        assertThat(results.value("population", 2010)).isCloseTo(5000, within(1e-3));
        assertThat(results.warnings()).singleElement().asString().contains("'emigration' fell short", "sex=men");
    }

    @Test
    void aFewMigrantsMissedInACohortsFirstDaysAreNoWarning() {
        Results results = simulation(country()
                        .stratify(AGE, 0.1, 0.1, 0.1, 0.7)
                        .ageingByCohort(AGE)
                        .entrants(1000)
                        .netMigration(Expression.by(AGE, -20, -20, -20, -200)))
                .run();

        assertThat(results.value("shortfall_emigration", 2010)).isBetween(1e-3, 0.1);
        assertThat(results.warnings()).isEmpty();
    }

    private static Population.Builder byAge(Expression high) {
        return country()
                .stratify(AGE, 0.1, 0.2, 0.3, 0.4)
                .stratify(RISK, Expression.by(RISK, high.complement(), high))
                .exitRate(Expression.by(AGE, 0.01, 0.01, 0.01, 0.5))
                .entryRate(0.1);
    }

    @Test
    void turnoverHoldsSharesThatVaryByAge() {
        Expression peak = Parameter.named("peak").value(0.2).prior(Distribution.uniform(0, 0.5));
        Expression high = Expression.by(AGE, Expression.of(0), peak, Expression.of(0.05), Expression.of(0));
        Turnover turnover = Turnover.among(RISK).meanYears("high", 4, "low");
        for (Population.Builder people : List.of(
                byAge(high).ageing(AGE, Expression.by(AGE, 1, 1, 1, 0)),
                byAge(high).ageingByCohort(AGE))) {
            Group absent = RISK.is("high").and(AGE.is("14", "17+"));
            Model model = Model.builder()
                    .population(people.turnover(turnover).build())
                    .compartment(Compartment.SUSCEPTIBLE.without(absent))
                    .output(Output.share("high", RISK.is("high"), Group.all()))
                    .build();
            Results results =
                    Simulation.of(model).from(2000).to(2010).groups("15", "16").run();

            assertThat(results.value("high", "15", 2010)).isCloseTo(0.2, within(1e-9));
            assertThat(results.value("high", "16", 2010)).isCloseTo(0.05, within(1e-9));
        }
    }

    @Test
    void ageingMovesNobodyOutOfALevelThatGrows() {
        Population people = byAge(Expression.by(AGE, 0, 0.1, 0.2, 0.2))
                .exitRate(0.01)
                .ageingByCohort(AGE)
                .turnover(Turnover.among(RISK).meanYears("high", 4, "low"))
                .build();
        Model model = Model.builder()
                .population(people)
                .output(Output.of(
                        "left",
                        People.moving("ageing", RISK.is("high"), RISK.is("low")).cumulative()))
                .build();

        assertThat(Simulation.of(model).from(2000).to(2010).run().value("left", 2010))
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void migrationThatWouldUnsettleTurnoverIsRefused() {
        assertThatThrownBy(() -> country()
                        .stratify(RISK, 0.9, 0.1)
                        .turnover(Turnover.among(RISK).rate("high", "low", 0.1))
                        .netMigration(Expression.by(RISK, 1, 2))
                        .build())
                .hasMessageContaining("Net migration varies by 'risk'");
    }
}
