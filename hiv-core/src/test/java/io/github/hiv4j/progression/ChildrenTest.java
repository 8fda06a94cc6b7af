package io.github.hiv4j.progression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.cascade.Art;
import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Births;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;

class ChildrenTest {
    private static final Dimension AGE = Dimension.of("age", "child", "adult");
    private static final Dimension CHILD_STAGE = Dimension.of("child_stage", "slow", "fast");
    private static final Group CHILDREN = AGE.is("child");
    private static final Group WOMEN = AGE.is("adult");

    private static NaturalHistory history() {
        NaturalHistory paediatric = NaturalHistory.builder(CHILD_STAGE)
                .meanYears(Expression.by(CHILD_STAGE, 10, 1))
                .build();
        NaturalHistory history =
                NaturalHistory.byCd4().withChildren(CHILDREN, paediatric, "cd4_350_500", "cd4_under_200");
        return history;
    }

    /** 1,100 people with HIV, of whom this share are children. */
    private static ModelBuilder infected(double children, double ageing) {
        return Model.builder()
                .population(Population.builder()
                        .size(1100)
                        .stratify(AGE, children, 1 - children)
                        .movement("growing_up", CHILDREN, WOMEN, ageing)
                        .build())
                .naturalHistory(history())
                .initialPrevalence(1)
                .standardOutputs();
    }

    private static Simulation simulate(ModelBuilder model) {
        return Simulation.of(model.build()).from(0).to(3);
    }

    @Test
    void childrenPassThroughTheirOwnStages() {
        Simulation simulation = simulate(infected(1, 0)).groups("slow", "fast", "cd4_under_200");
        Results results = simulation.run();
        double fast = 100 * Math.exp(-3) + 100 / 0.9 * (Math.exp(-0.3) - Math.exp(-3));
        assertThat(results.value("plhiv", "slow", 3)).isCloseTo(1000 * Math.exp(-0.3), within(1e-3));
        assertThat(results.value("plhiv", "fast", 3)).isCloseTo(fast, within(1e-3));
        assertThat(results.value("plhiv", "cd4_under_200", 3)).isCloseTo(fast, within(1e-3));
        assertThat(simulation.model().states()).hasSize(2 + 2 + 5);
    }

    @Test
    void adultsAreAsWithoutChildren() {
        ModelBuilder plain = Model.builder()
                .compartment(Compartment.INFECTED.initially(1100))
                .naturalHistory(NaturalHistory.byCd4());
        assertThat(simulate(infected(0, 0)).run().value("cum_hiv_deaths", 3))
                .isCloseTo(simulate(plain).run().value("cum_hiv_deaths", 3), within(1e-3));
    }

    @Test
    void childrenGrowUpIntoTheMatchingStage() {
        Snapshot start = simulate(infected(1, 0.1)).snapshot(0, ParameterSet.defaults(), Scenario.base());
        Dimension stage = history().stages();
        assertThat(start.change(WOMEN.and(stage.is("cd4_350_500")))).isCloseTo(100, within(1e-9));
        assertThat(start.change(WOMEN.and(stage.is("cd4_under_200")))).isCloseTo(10, within(1e-9));
    }

    @Test
    void suppressedChildrenRecoverAlongTheirOwnStages() {
        Art art = Art.builder(history())
                .testing(0)
                .startsAt(0)
                .stopsAt(0)
                .reboundsAt(0)
                .recoversAt(0.5)
                .deathRate(0, 0)
                .initialShares(Expression.indicator(Art.SUPPRESSED))
                .build();
        Results results =
                simulate(infected(1, 0).cascade(art)).groups("all", "fast").run();
        assertThat(results.value("plhiv", "fast", 2)).isCloseTo(100 * Math.exp(-1), within(1e-3));
        assertThat(results.value("plhiv", 3)).isCloseTo(1100, within(1e-6));
    }

    /** 1,100 mothers with HIV, half of them suppressed. Nobody progresses, dies or changes their care. */
    private static Simulation mothers(Births births) {
        return simulate(infected(0, 0)
                .cascade(Cascade.builder(Art.CARE)
                        .suppressed(Group.all())
                        .initialShares(Expression.by(Art.CARE, 0.5, 0, 0, 0, 0, 0.5))
                        .step("art_interruption", Art.SUPPRESSED, Art.INTERRUPTED, 0)
                        .build())
                .part(births));
    }

    private static Births births() {
        Births births = Births.of(WOMEN, 0.1, CHILDREN)
                .motherToChild(Art.byCare(0.22, 0.02, 0.005))
                .breastfeeding(Art.byCare(0.0051, 0.002, 0.0016), 18)
                .startingStages(
                        CHILD_STAGE, Expression.by(CHILD_STAGE, 0.2, 0.8), Expression.by(CHILD_STAGE, 0.6, 0.4));
        return births;
    }

    private static double breastfed(double atBirth, double perMonth, double months) {
        return 55 * (1 - atBirth) * (1 - Math.pow(1 - perMonth, months));
    }

    @Test
    void breastfeedingInfectsThoseWhoEscapedAtBirth() {
        Simulation simulation = mothers(births()).groups("all", "child", "child/fast", "adult");
        Results results = simulation.run();
        double atBirth = 55 * (0.22 + 0.005);
        double later = breastfed(0.22, 0.0051, 18) + breastfed(0.005, 0.0016, 18);

        assertThat(results.value("cum_infected_births", 1)).isCloseTo(atBirth, within(1e-6));
        assertThat(results.value("cum_breastfeeding_infections", 1)).isCloseTo(later, within(1e-6));
        assertThat(results.value("population", "child", 1)).isCloseTo(110, within(1e-6));
        assertThat(results.value("plhiv", "child/fast", 1)).isCloseTo(0.8 * atBirth + 0.4 * later, within(1e-6));
        assertThat(results.value("new_infections", "child", 2)).isCloseTo(atBirth + later, within(1e-6));
        assertThat(results.value("new_infections", "adult", 2)).isZero();
        assertThat(simulation
                        .stochastic()
                        .replicates(200)
                        .run()
                        .values("new_infections", 2)
                        .mean())
                .isCloseTo(atBirth + later, within(1.2));
    }

    @Test
    void scenariosChangeTheMonthsAndTheMothersCare() {
        Simulation simulation = mothers(births());
        Scenario shorter = Scenario.named("shorter").from(0).set("breastfeeding_months", 6);
        Scenario stop = Scenario.named("stop").from(0).set("art_interruption", 30);
        assertThat(simulation.run(shorter).value("cum_breastfeeding_infections", 1))
                .isCloseTo(breastfed(0.22, 0.0051, 6) + breastfed(0.005, 0.0016, 6), within(1e-6));
        assertThat(simulation.run(stop).total("breastfeeding_infections", 2, 3).get(0))
                .isCloseTo(2 * breastfed(0.22, 0.0051, 18), within(1e-4));
    }

    @Test
    void aChildGivenAnAdultStageEntersItsMatch() {
        Births late = Births.of(WOMEN, 0.1, CHILDREN)
                .motherToChild(0.2, history().stages().is("cd4_under_200"));
        assertThat(mothers(late).groups("fast").run().value("plhiv", "fast", 1)).isCloseTo(22, within(1e-6));
    }

    @Test
    void badStagesAndRisksAreRefused() {
        NaturalHistory adults = NaturalHistory.byCd4();
        NaturalHistory.Builder own = NaturalHistory.builder(CHILD_STAGE).meanYears(Expression.of(2));
        NaturalHistory young = own.build();
        assertThatThrownBy(() -> adults.withChildren(CHILDREN, young, "cd4_350_500"))
                .hasMessageContaining("for each");
        assertThatThrownBy(() -> adults.withChildren(CHILDREN, young, "acute", "cd4_350_500"))
                .hasMessageContaining("grow up into acute");
        assertThatThrownBy(() -> adults.withChildren(CHILDREN, young, "cd4_under_200", "cd4_350_500"))
                .hasMessageContaining("backwards");
        assertThatThrownBy(() -> adults.withChildren(CHILDREN, NaturalHistory.byCd4()))
                .hasMessageContaining("infectiousness");
        assertThatThrownBy(() -> history().withChildren(CHILDREN, young)).hasMessageContaining("twice");
        assertThatThrownBy(() -> mothers(births().breastfeeding(1.57, 18)))
                .hasMessageContaining("month of breastfeeding");
        assertThatThrownBy(() -> mothers(births().breastfeeding(0.01, -1)))
                .hasMessageContaining("months of breastfeeding");
    }
}
