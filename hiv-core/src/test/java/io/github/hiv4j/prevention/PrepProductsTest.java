package io.github.hiv4j.prevention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.cascade.Cascade;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.population.Travel;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import org.junit.jupiter.api.Test;

class PrepProductsTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "high");
    private static final Group HIGH = RISK.is("high");

    private static ModelBuilder people(Prep prep, double infectionRate) {
        return Model.builder()
                .population(
                        Population.builder().size(2000).stratify(RISK, 0.5, 0.5).build())
                .part(Travel.none().infectionAbroad(infectionRate))
                .part(prep);
    }

    private static Simulation simulate(ModelBuilder model) {
        return Simulation.of(model.build()).from(0).to(20).groups("all", "high");
    }

    private static Prep asStates() {
        Prep oral = Prep.asStates(0.9)
                .eligible(HIGH)
                .adherence(0.6)
                .startsAt(1)
                .stopsAt(Rate.meanMonths(6))
                .build()
                .named("oral")
                .costing(80, 10);
        Prep injection = Prep.asStates(0.96)
                .eligible(HIGH)
                .startsAt(0.5)
                .stopsAt(Rate.meanYears(1))
                .build()
                .named("injection")
                .costing(70, 20);
        Prep prep = oral.and(injection);
        return prep;
    }

    private static Prep asCoverage(Expression oral, double injection) {
        return Prep.asCoverage(oral, Expression.of(0.6))
                .named("oral")
                .costing(Expression.by(RISK, 50, 80))
                .and(Prep.asCoverage(injection, 0.96).named("injection").costing(70));
    }

    @Test
    void eachProductSettlesAtItsUptakeTimesItsDuration() {
        Prep prep = asStates();
        Simulation simulation = simulate(people(prep, 0).output(Output.of("spending", prep.cost())));
        Results results = simulation.run();
        double yearly = 250 * 80 + 500 * 10 + 250 * 70 + 250 * 20;

        assertThat(results.value("oral_coverage", "high", 20)).isCloseTo(0.25, within(1e-6));
        assertThat(results.value("injection_coverage", "high", 20)).isCloseTo(0.25, within(1e-6));
        assertThat(results.value("prep_coverage", 20)).isCloseTo(0.25, within(1e-6));
        assertThat(results.value("spending", 20)).isCloseTo(yearly, within(0.1));
        assertThat(results.total("prep_cost", 19, 20).get(0)).isCloseTo(yearly, within(0.1));
        assertThat(results.total("injection_cost", "high", 19, 20).get(0)).isCloseTo(22_500, within(0.1));
        assertThat(simulation
                        .stochastic()
                        .replicates(20)
                        .run()
                        .total("prep_cost", 10, 20)
                        .mean())
                .isCloseTo(10 * yearly, withinPercentage(1));
    }

    @Test
    void eachProductProtectsItsOwnUsers() {
        Prep prep = asStates();
        Results results = simulate(people(prep, 0.1))
                .groups("on_oral", "on_injection", "off_prep")
                .run();
        assertThat(results.value("incidence", "on_oral", 5)).isCloseTo(0.1 * (1 - 0.54), within(1e-9));
        assertThat(results.value("incidence", "on_injection", 5)).isCloseTo(0.004, within(1e-9));
        assertThat(results.value("incidence", "off_prep", 5)).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aFlowOfOnesOwnSwitchesPeopleAndPaysForTheirStart() {
        Prep prep = asStates();
        Flow switching = Flow.named("switching")
                .from(prep.users("oral"))
                .to(prep.users("injection"))
                .rate(2);
        Results results = simulate(people(prep, 0).flow(switching))
                .run(Scenario.named("no_direct_starts").from(0).cut("injection_start", 1));
        // For each person off PrEP, 1/4 are on pills and 1/2 on injections.
        double injected = 1000 * 0.5 / 1.75;
        assertThat(results.total("injection_cost", 19, 20).get(0)).isCloseTo(injected * 90, within(0.1));
    }

    @Test
    void onlyATestedProductKeepsItsUsersWhenTheyAreInfected() {
        Dimension care = Dimension.of("care", "unaware", "aware");
        Prep prep = Prep.asStates(0.5)
                .testing(2, care.is("unaware"), care.is("aware"))
                .build()
                .named("tested")
                .and(Prep.asStates(0.5).build().named("untested"));
        Model model = people(prep, 0.1).cascade(Cascade.builder(care).build()).build();
        assertThat(model.states())
                .anyMatch(Compartment.INFECTED.and(prep.users("tested"))::contains)
                .noneMatch(Compartment.INFECTED.and(prep.users("untested"))::contains);
        assertThat(model.flows()).contains("tested_diagnosis");
    }

    @Test
    void coveragesAddAndDoNotOverlap() {
        Simulation simulation = simulate(people(asCoverage(Expression.by(RISK, 0, 0.7), 0.3), 0.1));
        Results results = simulation.run();
        double rate = 0.1 * (1 - 0.7 * 0.6 - 0.3 * 0.96);
        double years = 1000 * (1 - Math.exp(-20 * rate)) / rate;

        assertThat(results.value("incidence", "high", 3)).isCloseTo(rate, within(1e-12));
        assertThat(results.value("cum_prep_cost", "high", 20))
                .isCloseTo(years * (0.7 * 80 + 0.3 * 70), withinPercentage(1e-4));
        assertThat(simulation
                        .run(Scenario.named("no_pills").from(1).cut("oral_coverage", 1))
                        .value("incidence", "high", 3))
                .isCloseTo(0.1 * (1 - 0.3 * 0.96), within(1e-12));
    }

    @Test
    void coveragesAboveOneAreRefusedOrFailTheRun() {
        assertThatThrownBy(() ->
                        simulate(people(asCoverage(Series.linear().at(0, 0).at(9, 0.8), 0.3), 0.1)))
                .hasMessageContainingAll("[oral, injection]", "1.1");
        Results results = simulate(people(asCoverage(Expression.of(0.5), 0.3), 0.1))
                .run(Scenario.named("too_much").from(1).set("injection_coverage", 0.6));
        assertThat(results.runs().get(0).failure().orElseThrow().detail()).contains("[oral, injection]");
    }

    @Test
    void productsThatCannotBeJoinedAreRefused() {
        Prep plain = Prep.asCoverage(0.1, 0.5);
        Prep oral = plain.named("oral");
        assertThatThrownBy(() -> oral.and(plain)).hasMessageContaining("named(...)");
        assertThatThrownBy(() -> oral.and(oral)).hasMessageContaining("share a name");
        assertThatThrownBy(() -> oral.and(Prep.asStates(1).build().named("ring")))
                .hasMessageContaining("asStates");
        assertThatThrownBy(() -> oral.costing(1, 1)).hasMessageContaining("needs PrEP as states");
        assertThatThrownBy(oral::cost).hasMessageContaining("'oral' has no cost");
        assertThatThrownBy(() -> asStates().costing(1)).hasMessageContaining("before and(...)");
        assertThatThrownBy(() -> asStates().users("orl")).hasMessageContaining("'oral'");
        assertThatThrownBy(() -> people(oral, 0).part(plain.named("ring")).build())
                .hasMessageContaining("Join them with and(...)");
    }
}
