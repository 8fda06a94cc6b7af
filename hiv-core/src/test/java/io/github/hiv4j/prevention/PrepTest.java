package io.github.hiv4j.prevention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import org.junit.jupiter.api.Test;

class PrepTest {
    enum Risk {
        LOW,
        HIGH
    }

    enum Care {
        UNDIAGNOSED,
        DIAGNOSED
    }

    private static final Dimension RISK = Dimension.of(Risk.class);
    private static final Expression EFFICACY = Expression.of(0.9);

    private static ModelBuilder town() {
        return Model.builder()
                .population(
                        Population.builder().size(1000).stratify(RISK, 0.8, 0.2).build());
    }

    private static ModelBuilder epidemic() {
        return town().initialPrevalence(0.1)
                .transmission(Partnership.builder("steady")
                        .partnersPerYear(1)
                        .kernel(Kernel.binomial(0.01).acts(200))
                        .build());
    }

    private static Simulation tenYears(ModelBuilder model) {
        return Simulation.of(model.build()).from(2020).to(2030).groups("all", "low", "high");
    }

    private static double force(Simulation simulation, Scenario scenario, Group levels) {
        return simulation.snapshot(2020, ParameterSet.defaults(), scenario).quantity("force_of_infection", levels);
    }

    @Test
    void coverageScalesTheRateOfInfectionHoweverManyActsAPartnershipHas() {
        Prep prep = Prep.asCoverage(Expression.by(RISK, 0, 0.3), Expression.of(0.86));
        Scenario scaleUp =
                Scenario.named("scale_up").from(2020).set("prep_coverage", 0.6).where(Risk.HIGH);
        Simulation simulation = tenYears(epidemic().part(prep));
        double bare = 0.1 * (1 - Math.pow(0.99, 200));
        assertThat(force(simulation, scaleUp, Group.of(Risk.LOW))).isCloseTo(bare, within(1e-12));
        assertThat(force(simulation, Scenario.base(), Group.of(Risk.HIGH)))
                .isCloseTo(bare * (1 - 0.3 * 0.86), within(1e-12));
        assertThat(force(simulation, scaleUp, Group.of(Risk.HIGH))).isCloseTo(bare * (1 - 0.6 * 0.86), within(1e-12));
        assertThat(simulation.run(scaleUp).value("prep_coverage", 2020)).isCloseTo(0.12, within(1e-12));
        Snapshot later = simulation.snapshot(2025, ParameterSet.defaults(), scaleUp);
        assertThat(later.value(People.infected(Route.any())))
                .isCloseTo(later.value(People.moving("infections", Group.all())), within(1e-9));
    }

    @Test
    void uptakeAndDropoutFollowTheirClosedForm() {
        Prep prep = Prep.asStates(EFFICACY)
                .eligible(Group.of(Risk.HIGH))
                .startsAt(Expression.of(0.2))
                .stopsAt(Expression.of(0.3))
                .build();
        Results results = tenYears(town().part(prep)).run();
        assertThat(results.value("prep_coverage", "high", 2023)).isCloseTo(0.4 * -Math.expm1(-1.5), within(1e-7));
        assertThat(results.value("prep_coverage", "low", 2023)).isZero();
        assertThat(results.value("cum_prep_years", 2023))
                .isCloseTo(200 * 0.4 * (3 + Math.expm1(-1.5) / 0.5), within(1e-4));
    }

    @Test
    void statesProtectEachActAndKeepUsersUntilTheyAreDiagnosed() {
        Prep prep = Prep.asStates(Expression.of(0.9))
                .eligible(Group.of(Risk.HIGH))
                .startsAt(Series.linear().at(2020, 0).at(2025, 0.4))
                .stopsAt(Rate.meanYears(2))
                .adherence(Expression.of(0.8))
                .testing(Expression.of(4), Group.of(Care.UNDIAGNOSED), Group.of(Care.DIAGNOSED))
                .build();
        Simulation simulation =
                tenYears(epidemic().cascade(Cascade.builder(Care.class).build()).part(prep));
        assertThat(force(simulation, Scenario.base(), Prep.USERS.and(Risk.HIGH)))
                .isCloseTo(0.1 * (1 - Math.pow(1 - 0.01 * 0.28, 200)), within(1e-12));
        assertThat(simulation.model().states().stream().filter(Prep.USERS::contains))
                .hasSize(2);
        Snapshot later = simulation.snapshot(2028, ParameterSet.defaults(), Scenario.base());
        assertThat(later.change(Group.of(Care.DIAGNOSED)))
                .isPositive()
                .isCloseTo(4 * later.people(Prep.USERS.and(Compartment.INFECTED)), within(1e-9));
        assertThat(later.people(Group.all())).isCloseTo(1000, within(1e-9));
    }

    @Test
    void usersWhoCeaseToBeEligibleStop() {
        Prep prep = Prep.asStates(EFFICACY)
                .eligible(Compartment.SUSCEPTIBLE.and(Risk.HIGH))
                .startsAt(Expression.of(1))
                .build();
        Results results = tenYears(epidemic()
                        .part(prep)
                        .flow(Flow.named("settling")
                                .from(Risk.HIGH)
                                .to(Risk.LOW)
                                .rate(0.5)))
                .run();
        assertThat(results.value("prep_coverage", "high", 2030)).isGreaterThan(0.99);
        assertThat(results.value("prep_coverage", "low", 2030)).isZero();
        assertThat(results.value("population", 2030)).isCloseTo(1000, within(1e-9));
    }

    @Test
    void percentagesAreRefused() {
        assertThatThrownBy(() -> epidemic()
                        .part(Prep.asCoverage(Expression.of(30), EFFICACY))
                        .build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("coverage of PrEP")
                .hasMessageContaining("30");
        assertThatThrownBy(() -> epidemic()
                        .part(Prep.asStates(EFFICACY)
                                .adherence(Expression.of(80))
                                .build())
                        .build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("adherence to PrEP")
                .hasMessageContaining("80");
    }

    @Test
    void testingThatDiagnosesNobodyIsRefused() {
        Group undiagnosed = Group.of(Care.UNDIAGNOSED);
        assertThatThrownBy(() -> Prep.asStates(EFFICACY).testing(Expression.of(4), undiagnosed, undiagnosed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("undiagnosed");
    }
}
