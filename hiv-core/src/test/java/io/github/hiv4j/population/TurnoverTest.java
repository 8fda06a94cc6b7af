package io.github.hiv4j.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Snapshot;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TurnoverTest {
    private static final Dimension RISK = Dimension.of("risk", "low", "medium", "high");
    private static final Dimension AGE = Dimension.of("age", "young", "old");
    private static final Turnover NONE = Turnover.among(RISK);
    private static final Turnover FIVE_YEARS = NONE.meanYears("high", Expression.of(5), "low");

    private static Population.Builder people() {
        return Population.builder()
                .size(1000)
                .stratify(RISK, 0.75, 0.2, 0.05)
                .entryRate(0.05)
                .exitRate(0.03);
    }

    private static Simulation simulate(Population.Builder people) {
        return Simulation.of(Model.builder()
                        .population(people.build())
                        .initialPrevalence(0.4)
                        .build())
                .from(2000)
                .to(2030);
    }

    private static double rate(Simulation simulation, Group from, String to) {
        Snapshot start = simulation.snapshot(2000, ParameterSet.defaults(), Scenario.base());
        return start.value(People.moving("turnover", from, RISK.is(to))) / start.people(from);
    }

    private static void assertSteady(Simulation simulation) {
        Snapshot end = simulation.snapshot(2030, ParameterSet.defaults(), Scenario.base());
        assertThat(end.people(RISK.is("high")) / end.people(Group.all())).isCloseTo(0.05, within(1e-7));
        assertThat(end.people(RISK.is("medium")) / end.people(Group.all())).isCloseTo(0.2, within(1e-7));
    }

    @Test
    void aDurationCountsExitsAndIsMetByAnEqualFlowBack() {
        Simulation simulation = simulate(people().turnover(FIVE_YEARS));
        assertThat(rate(simulation, RISK.is("high"), "low")).isCloseTo(0.17, within(1e-12));
        assertThat(rate(simulation, RISK.is("low"), "high")).isCloseTo(0.17 * 0.05 / 0.75, within(1e-12));
        assertSteady(simulation);
    }

    @Test
    void aCycleIsSolvedFromOneGivenRate() {
        Turnover cycle = NONE.rate("high", "medium", Expression.of(0.2))
                .solving("medium", "low")
                .solving("low", "high");
        Simulation simulation = simulate(people().turnover(cycle));
        assertThat(rate(simulation, RISK.is("medium"), "low")).isCloseTo(0.01 / 0.2, within(1e-12));
        assertThat(rate(simulation, RISK.is("medium"), "high")).isZero();
        assertSteady(simulation);
    }

    @Test
    void itMakesUpForUnequalEntryAndExit() {
        assertSteady(simulate(people().exitRate(Expression.by(RISK, 0.02, 0.03, 0.08))
                .entryShares(RISK, Expression.by(RISK, 0.6, 0.3, 0.1))
                .turnover(FIVE_YEARS.rate("medium", "low", Expression.of(0.1)))));
    }

    @Test
    void sharesThatDifferByAgeStaySteadyWithinEach() {
        Expression shares =
                Expression.by(AGE, Expression.by(RISK, 0.6, 0.3, 0.1), Expression.by(RISK, 0.9, 0.08, 0.02));
        Supplier<Population.Builder> aged = () -> Population.builder()
                .size(1000)
                .stratify(AGE, 0.5, 0.5)
                .stratify(RISK, shares)
                .entryRate(0.05)
                .turnover(FIVE_YEARS);
        Snapshot end = simulate(aged.get().ageing(AGE, Expression.of(0.1), RISK))
                .snapshot(2030, ParameterSet.defaults(), Scenario.base());
        assertThat(end.value(People.share(RISK.is("high"), AGE.is("old")))).isCloseTo(0.02, within(1e-7));
        Snapshot kept = simulate(aged.get().ageing(AGE, Expression.of(0.1)))
                .snapshot(2030, ParameterSet.defaults(), Scenario.base());
        assertThat(kept.value(People.share(RISK.is("high"), AGE.is("old")))).isCloseTo(0.02, within(1e-7));
        assertThatThrownBy(() -> aged.get()
                        .ageing(AGE, Expression.by(RISK, 0.1, 0.1, 0.2))
                        .build())
                .hasMessageContaining("Ageing changes the shares");
    }

    @Test
    void aBiasChangesWhoMovesAndNotHowMany() {
        Simulation simulation = simulate(people().turnover(FIVE_YEARS.favouringSusceptibles(Expression.of(3))));
        assertThat(rate(simulation, RISK.is("high").and(Compartment.INFECTED), "low"))
                .isCloseTo(0.17 / (3 * 0.6 + 0.4), within(1e-12));
        assertThat(rate(simulation, RISK.is("high"), "low")).isCloseTo(0.17, within(1e-12));
        assertSteady(simulation);
    }

    @Test
    void aScenarioOpensNoMoveThatWasNotDeclared() {
        Simulation simulation = simulate(people().turnover(FIVE_YEARS));
        Snapshot start = simulation.snapshot(
                2000, ParameterSet.defaults(), Scenario.named("more").add("turnover", 0.1));
        assertThat(start.value(People.moving("turnover", RISK.is("medium")))).isZero();
        assertThat(start.value(People.moving("turnover", RISK.is("high")))).isCloseTo(50 * 0.27, within(1e-9));
    }

    @Test
    void negativeRatesAreRefusedByName() {
        assertThatThrownBy(() -> simulate(people().turnover(NONE.meanYears("high", Expression.of(50), "low"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("out of 'high' (1 over its mean years, less its exit rate) is -0.01");
        assertThatThrownBy(() -> simulate(
                        people().turnover(FIVE_YEARS.solving("medium", "low").solving("medium", "high"))))
                .hasMessageContaining("from 'medium' to 'low' that keeps sizes steady is -0.0425");
    }

    @Test
    void movesThatCannotBalanceAreRefusedByName() {
        assertThatThrownBy(() -> simulate(people().turnover(FIVE_YEARS.solving("low", "medium"))))
                .hasMessageContaining("share of 'high'");
        assertThatThrownBy(() -> FIVE_YEARS.rate("high", "medium", Expression.of(1)))
                .hasMessageContaining("mean years in 'high'");
        assertThatThrownBy(() -> NONE.solving("low", "low")).hasMessageContaining("leads nowhere");
        assertThatThrownBy(() -> people().turnover(NONE).build()).hasMessageContaining("no moves");
    }

    @Test
    void aDrawThatNeedsANegativeRateFailsAlone() {
        Turnover turnover = NONE.meanYears("high", Parameter.named("years").value(5), "low");
        Results results = simulate(people().turnover(turnover))
                .over(List.of(ParameterSet.defaults(), ParameterSet.of(Map.of("years", 40.0))))
                .run();
        assertThat(results.runs().get(0).isValid()).isTrue();
        assertThat(results.runs().get(1).failure().orElseThrow().cause()).contains("'high'");
    }
}
