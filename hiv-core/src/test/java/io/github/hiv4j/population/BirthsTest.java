package io.github.hiv4j.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;

class BirthsTest {
    private static final Dimension AGE = Dimension.of("age", "child", "adult");
    private static final Dimension SEX = Dimension.of("sex", "female", "male");
    private static final Dimension CARE = Dimension.of("care", "untreated", "treated");
    private static final Group WOMEN = SEX.is("female").and(AGE.is("adult"));

    /** 800 uninfected women, 150 untreated and 50 treated, who neither age nor die. */
    private static Simulation with(Births births) {
        return Simulation.of(Model.builder()
                        .population(Population.builder()
                                .size(2000)
                                .stratify(AGE, 0, 1)
                                .stratify(SEX, 0.5, 0.5)
                                .build())
                        .compartment(Compartment.INFECTED.by(CARE).initialSplit(Expression.by(CARE, 0.75, 0.25), CARE))
                        .initialPrevalence(0.2)
                        .part(births)
                        .build())
                .from(2000)
                .to(2010);
    }

    private static Births byCare() {
        Births births = Births.of(WOMEN, 0.1, AGE.is("child"))
                .split(Expression.by(SEX, 0.49, 0.51), SEX)
                .motherToChild(Expression.by(CARE, 0.3, 0.02), CARE.is("untreated"));
        return births;
    }

    @Test
    void theRiskFollowsTheMothersCare() {
        Results results = with(byCare()).groups("all", "child/male").run();
        double infected = 10 * 0.1 * (150 * 0.3 + 50 * 0.02);
        assertThat(results.value("cum_infected_births", 2010)).isCloseTo(infected, within(1e-6));
        assertThat(results.value("cum_uninfected_births", 2010)).isCloseTo(1000 - infected, within(1e-6));
        assertThat(results.value("population", "child/male", 2010)).isCloseTo(510, within(1e-6));
        assertThat(results.value("incidence", 2005)).isZero();
    }

    @Test
    void aChildWhoIsSparedIsStillBorn() {
        Results results =
                with(byCare()).run(Scenario.named("prevention").from(2005).cut("mother_to_child", 1));
        assertThat(results.value("cum_infected_births", 2010)).isCloseTo(23, within(1e-6));
        assertThat(results.value("population", 2010)).isCloseTo(3000, within(1e-6));
    }

    @Test
    void aScenarioMayChangeSomeMothersOnly() {
        Results results = with(byCare())
                .run(Scenario.named("option_b")
                        .from(2000)
                        .set("mother_to_child", 0)
                        .where(CARE.is("treated")));
        assertThat(results.value("cum_infected_births", 2010)).isCloseTo(45, within(1e-6));
    }

    @Test
    void fertilityByWhatOnlyTheInfectedHaveIsRefused() {
        Births births = Births.of(WOMEN, Expression.by(CARE, 0.08, 0.1), AGE.is("child"))
                .split(Expression.by(SEX, 0.5, 0.5), SEX);
        assertThatThrownBy(() -> with(births))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("care");
    }

    @Test
    void aChildNeedsEveryStratum() {
        assertThatThrownBy(() -> with(Births.of(WOMEN, 0.1, AGE.is("child"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("sex");
    }
}
