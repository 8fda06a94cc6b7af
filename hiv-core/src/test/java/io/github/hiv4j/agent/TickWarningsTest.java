package io.github.hiv4j.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.Treatment;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import java.util.List;
import org.junit.jupiter.api.Test;

class TickWarningsTest {
    private static Ensemble ensemble(double ticksPerYear, Step... steps) {
        AgentModel model = AgentModel.builder()
                .from(2020)
                .ticksPerYear(ticksPerYear)
                .step(Cohort.of(2000).build())
                .steps(List.of(steps))
                .build();
        return Ensemble.of(AgentSimulation.of(model, 2022));
    }

    private static List<String> warnings(double ticksPerYear, Step... steps) {
        return ensemble(ticksPerYear, steps).run().warnings();
    }

    @Test
    void aRateThatIsTooFastWarnsWithATickThatDoes() {
        assertThat(warnings(4, Testing.at(4)))
                .singleElement()
                .asString()
                .contains("rate of testing is 4 a year", "37% of these events are lost", "ticksPerYear(40)");
        Results advised = ensemble(40, Testing.at(4)).run();
        assertThat(advised.warnings()).isEmpty();
        assertThat(advised.value("cum_tests", 2021) / 2000).isCloseTo(4, within(0.35));
    }

    @Test
    void soDoesTheWaitForAnEventThatHappensOnce() {
        assertThat(warnings(4, Deaths.at(2))).singleElement().asString().contains("rate of death", "27% too long");
        assertThat(warnings(12, PrepUptake.startsAt(0.5).stopsAt(6)))
                .singleElement()
                .asString()
                .contains("stopping PrEP");
        assertThat(warnings(4, Hiv.firstInfections(1), Testing.at(0.3), Treatment.startsAt(4)))
                .singleElement()
                .asString()
                .contains("starting ART");
    }

    @Test
    void aRateIsNotTooFastIfItIsCertainOrNobodyHasItOrItIsMeantPerTick() {
        Dimension risk = Dimension.of("risk", "low", "high");
        assertThat(warnings(4, Deaths.at(Double.POSITIVE_INFINITY))).isEmpty();
        assertThat(warnings(
                        4,
                        Transition.of("rise", risk.is("low"), risk.is("high"), 0),
                        Testing.at(Expression.by(risk, 0.1, 9))))
                .isEmpty();
        assertThat(warnings(4, Step.of("own", (world, random) -> {
                    Hazard visits = world.hazard("visits", Expression.of(4)).withoutTickWarning();
                    return () -> visits.strike(random, person -> {});
                })))
                .isEmpty();
    }

    @Test
    void timesThatWholeTicksDistortWarn() {
        assertThat(warnings(12, Testing.at(0).onPrepEvery(0.1), PrepUptake.startsAt(1)))
                .singleElement()
                .asString()
                .contains("every 0.1 years", "0.16666667");
        assertThat(warnings(12, Testing.at(0).onPrepEvery(0.25), PrepUptake.startsAt(1)))
                .isEmpty();
        assertThat(Town.builder()
                        .ticksPerYear(12)
                        .build()
                        .start(1)
                        .advanceTo(2001)
                        .warnings())
                .extracting(Warning::cause)
                .containsExactly("the acute stage is too short for the tick");
        assertThat(Town.builder().build().start(1).advanceTo(2001).warnings()).isEmpty();
    }

    @Test
    void aMeasureWellAfterItsTickWarns() {
        Ensemble quarterly = ensemble(4, Deaths.at(0.1));
        assertThat(quarterly
                        .measures(List.of(Measure.of("population", 2020.4)))
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("population in 2020.4 is read in 2020.25");
        assertThat(quarterly
                        .measures(List.of(Measure.of("population", 2020.5 - 1e-12)))
                        .run()
                        .warnings())
                .isEmpty();
        Ensemble weekly = ensemble(52.18, Deaths.at(0.1));
        assertThat(weekly.run().warnings()).isEmpty();
        assertThat(weekly.measures(List.of(Measure.of("cum_deaths", 2020.01), Measure.of("cum_deaths", 2020.05)))
                        .run()
                        .warnings())
                .hasSize(1);
    }

    @Test
    void roundingLosesNoYearOfResults() {
        AgentModel model = AgentModel.builder()
                .from(2020 + 1e-12)
                .ticksPerYear(52.18)
                .step(Cohort.of(1).build())
                .step(Deaths.at(0))
                .build();
        assertThat(Ensemble.of(AgentSimulation.of(model, 2022 - 1e-12)).run().times("cum_deaths", "all"))
                .containsExactly(2020.0, 2021.0, 2022.0);
    }

    @Test
    void aScenarioOutsideTheRunWarns() {
        Ensemble ensemble = ensemble(12, Deaths.at(Parameter.named("rate").value(0.1)));
        Scenario cut = Scenario.named("cut").cut("rate", 0.5);
        assertThat(ensemble.run(cut.from(2022)).warnings())
                .singleElement()
                .asString()
                .contains("from 2020 to 2022");
        assertThat(ensemble.run(cut.from(1).until(2)).warnings()).hasSize(1);
        assertThat(ensemble.run(cut.from(2021.99)).warnings()).isEmpty();
    }

    @Test
    void aChangeToTheFirstStateWarnsIfItComesLater() {
        AgentModel model = AgentModel.builder()
                .from(2020)
                .step(Cohort.of(10).build())
                .step(Hiv.firstInfections(Parameter.named("first").value(0)))
                .build();
        AgentSimulation simulation = AgentSimulation.of(model, 2022);
        Scenario all = Scenario.named("all").set("first", 1);
        assertThat(Ensemble.of(simulation).run(all.from(2021)).warnings())
                .singleElement()
                .asString()
                .contains("'first' too late");
        assertThat(Ensemble.of(simulation.startingFrom(model.start(1).save()))
                        .run(all)
                        .warnings())
                .hasSize(1);
        assertThat(Ensemble.of(simulation).run(all.from(2020)).warnings()).isEmpty();
    }

    @Test
    void aWarningFromASharedPastReachesEveryBranch() {
        Step own =
                Step.of("own", (world, random) -> Step.Action.atStart(() -> world.warn(new Warning("mine", "Look."))));
        Ensemble ensemble =
                ensemble(4, own, Testing.at(Series.steps(4).at(2021, 2).called("rate")));
        Scenario cut = Scenario.named("cut").from(2021).cut("rate", 0.1);
        assertThat(ensemble.compare(cut).scenario().warnings())
                .hasSize(2)
                .isEqualTo(ensemble.run(cut).warnings());
    }
}
