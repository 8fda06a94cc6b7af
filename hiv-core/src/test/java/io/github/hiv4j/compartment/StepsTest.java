package io.github.hiv4j.compartment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Reproduction;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepsTest {
    private static final Compartment X = Compartment.named("x");
    private static final Compartment Y = Compartment.named("y");
    private static final Compartment Z = Compartment.named("z");
    private static final Parameter SHARE = Parameter.named("share").value(0.1).prior(Distribution.uniform(0, 1));
    private static final Flow MOVE = Flow.named("move").from(X).to(Y).rate(SHARE);

    private static ModelBuilder model(Event... events) {
        return Model.builder()
                .compartment(X.initially(1000), Y, Z)
                .event(events)
                .output(Output.yearlyCount("moved", "move"));
    }

    private static Simulation simulation(ModelBuilder model) {
        return Simulation.of(model.build()).from(2000).to(2010).groups("all", "x", "y", "z");
    }

    @Test
    void aStepOpensItsPeriodAndIsCountedInIt() {
        Simulation quarterly = simulation(model(Event.every(0.25, MOVE)));
        for (Simulation simulation : List.of(quarterly, quarterly.plain())) {
            Results results = simulation.run();
            assertThat(results.value("population", "x", 2000)).isEqualTo(1000);
            assertThat(results.value("population", "x", 2002)).isCloseTo(1000 * Math.pow(0.9, 8), within(1e-9));
            assertThat(results.value("moved", 2001))
                    .isCloseTo(1000 * (Math.pow(0.9, 4) - Math.pow(0.9, 8)), within(1e-9));
            assertThat(results.value("cum_move", 2010)).isCloseTo(1000 * (1 - Math.pow(0.9, 40)), within(1e-9));
            assertThat(results.warnings()).isEmpty();
        }
    }

    @Test
    void stepsKeepToTheirYearsAndUseTheValuesFromThenOn() {
        Flow round = Flow.named("move").from(X).to(Y).people(Series.steps(1).at(2005, 10));
        Results results =
                simulation(model(Event.every(3, round).from(2002).until(2008))).run();
        assertThat(IntStream.range(2000, 2010).mapToDouble(year -> results.value("moved", year)))
                .containsExactly(0.0, 0.0, 1.0, 0.0, 0.0, 10.0, 0.0, 0.0, 0.0, 0.0);
        assertThat(simulation(model(Event.every(0.0833333333, round))).run().value("moved", 2004))
                .isEqualTo(12);
    }

    @Test
    void aLaterStepReadsAnEarlierOnesResultAndWhatItStartedFrom() {
        Flow half = Flow.named("half").from(Y).to(Z).rate(0.5);
        Expression lost = People.in(X).before("move").minus(People.in(X));
        Flow refill = Flow.named("refill").to(X).people(lost);
        Results ordered = simulation(model(Event.every(1, MOVE), Event.every(1, half, refill)))
                .run();
        assertThat(ordered.value("population", "z", 2001)).isCloseTo(50, within(1e-9));
        assertThat(ordered.value("population", "x", 2005)).isCloseTo(1000, within(1e-9));
        assertThat(simulation(model(Event.every(1, MOVE, half))).run().value("population", "z", 2001))
                .isZero();
    }

    @Test
    void stepsRunBesideContinuousFlowsUnderEverySolver() {
        Expression discount = Expression.time().minus(2000).times(-0.03).exp();
        Simulation mixed = simulation(model(Event.every(0.5, MOVE))
                .flow(Flow.named("death").from(X).rate(0.2))
                .output(Output.of(
                        "worth",
                        People.moving("move", X).times(discount).plus(1).cumulative()))
                .output(Output.of("rate", People.moving("move", X))));
        double ratio = 0.9 * Math.exp(-0.1 - 0.015);
        for (Solver solver : List.of(Solver.dormandPrince54(), Solver.dormandPrince853(), Solver.rungeKutta4(24))) {
            Results results = mixed.solver(solver).run();
            assertThat(results.value("population", "x", 2003))
                    .isCloseTo(1000 * Math.pow(0.9, 6) * Math.exp(-0.6), within(1e-4));
            assertThat(results.value("worth", 2003))
                    .isCloseTo(3 + 100 * (1 - Math.pow(ratio, 6)) / (1 - ratio), within(1e-4));
            assertThat(results.value("rate", 2000)).isCloseTo(200, within(1e-9));
        }
        assertThat(mixed.snapshot(2000, ParameterSet.defaults(), Scenario.base())
                        .change(X))
                .isCloseTo(-400, within(1e-9));
    }

    @Test
    void scenariosChangeStepsAndLanesGiveTheSameBits() {
        Simulation yearly = simulation(model(Event.every(1, MOVE)));
        Scenario pause = Scenario.named("pause").from(2002).until(2004).cut("move", 1);
        assertThat(yearly.run(pause).value("population", "x", 2005)).isCloseTo(729, within(1e-9));
        List<ParameterSet> sets = IntStream.range(0, 20)
                .mapToObj(i -> ParameterSet.defaults().with("share", i / 19.0))
                .toList();
        Values together = yearly.over(sets).run(pause).values("cum_move", 2010);
        for (int i = 0; i < sets.size(); i++) {
            assertThat(together.get(i)).isEqualTo(yearly.run(sets.get(i), pause).value("cum_move", 2010));
        }
    }

    @Test
    void aScenarioMovesPeopleAtAnInstantAndTheyAreCounted() {
        Simulation continuous = simulation(model().flow(MOVE));
        Results results = continuous.run(Scenario.named("half").from(2004).move("move", 0.5));
        assertThat(results.value("population", "x", 2004)).isCloseTo(1000 * Math.exp(-0.4), within(1e-4));
        assertThat(results.value("population", "x", 2005)).isCloseTo(500 * Math.exp(-0.5), within(1e-4));
        assertThat(results.against(continuous.run()).averted("move", 2004, 2005).get(0))
                .isCloseTo(-500 * Math.exp(-0.5), within(1e-4));
        assertThat(results.value("moved", 2003)).isEqualTo(continuous.run().value("moved", 2003));
        assertThat(results.value("moved", 2004)).isCloseTo(1000 * Math.exp(-0.4) - 500 * Math.exp(-0.5), within(1e-4));
        Scenario midYear = Scenario.named("half").move("move", 0.5).from(2000.5);
        assertThat(simulation(model(Event.every(1, MOVE))).run(midYear).value("moved", 2000))
                .isCloseTo(550, within(1e-9));
        assertThat(continuous
                        .run(Scenario.named("early").from(1990).move("move", 0.5))
                        .failures())
                .containsOnlyKeys("an event is before the start");
    }

    @Test
    void wholePeopleAreDrawnAndCountedAsTheyMove() {
        Flow refill =
                Flow.named("refill").to(Z).people(People.in(X).before("move").minus(People.in(X)));
        Results results = simulation(model(Event.every(1, MOVE), Event.every(1, refill)))
                .stochastic()
                .replicates(400)
                .run(Scenario.named("half").from(2001.5).move("move", 0.5));
        double moved = 1 - 0.9 * 0.9 * 0.5;
        Values counted = results.values("cum_move", 2002);
        assertThat(counted.valid())
                .containsExactly(results.values("population", "y", 2002).valid());
        assertThat(results.values("moved", 2000).valid())
                .containsExactly(results.values("population", "z", 2001).valid());
        assertThat(counted.mean()).isCloseTo(1000 * moved, within(3.0));
        assertThat(counted.standardDeviation()).isCloseTo(Math.sqrt(1000 * moved * (1 - moved)), within(2.0));
    }

    @Test
    void sharesAreOfAllWhoWereThereWhenNumbersLeaveToo() {
        Flow some = Flow.named("some").from(X).to(Z).people(500);
        Results results = simulation(model(Event.every(1, some, MOVE).until(2001)))
                .stochastic()
                .replicates(100)
                .run();
        assertThat(results.values("moved", 2000).mean()).isCloseTo(100, within(4.0));
    }

    @Test
    void gradientsPassThroughStepsAndMoves() {
        Objective total = Objective.of(Measure.of("cum_move", 2005));
        Scenario half = Scenario.named("half").from(2002.5).move("move", 0.5);
        Gradient discrete = simulation(model(Event.every(1, MOVE)))
                .gradient(total, ParameterSet.defaults(), half, List.of("share"));
        assertThat(discrete.slope("share")).isCloseTo(500 * 5 * Math.pow(0.9, 4), within(1e-9));

        Parameter when = Parameter.named("when").value(2001.5).prior(Distribution.uniform(2000, 2005));
        Gradient mixed = simulation(model(Event.every(0.5, MOVE))
                        .flow(Flow.named("death")
                                .from(X)
                                .rate(Expression.of(0.2).from(when))))
                .gradient(Objective.of(new Measure("population", "x", 2003)), ParameterSet.defaults());
        double left = 1000 * Math.pow(0.9, 6) * Math.exp(-0.3);
        assertThat(mixed.slope("share")).isCloseTo(-6 * left / 0.9, within(1e-3));
        assertThat(mixed.slope("when")).isCloseTo(0.2 * left, within(1e-3));
    }

    @Test
    void aStepThatTakesTooManyFailsEvenIfTheyAreReplaced() {
        Event back = Event.every(0.5, Flow.named("back").to(X).people(2000));
        Flow number = Flow.named("move").from(X).people(1500);
        Flow share = Flow.named("move").from(X).rate(People.in(X).div(500));
        for (Flow flow : List.of(number, share)) {
            assertThat(simulation(model(Event.every(0.5, flow), back)).run().failures())
                    .containsOnlyKeys("a compartment went negative");
        }
        Flow backwards = Flow.named("move").from(X).to(Y).people(People.in(X).minus(1500));
        assertThat(simulation(model(Event.every(0.5, backwards).from(2000.5)))
                        .run()
                        .failures())
                .containsOnlyKeys("the size of 'move' is out of range");
    }

    @Test
    void whatCannotBeMeantIsRefusedByName() {
        Simulation yearly = simulation(model(Event.every(1, MOVE)));
        Scenario brief = Scenario.named("brief").from(2002.2).until(2002.8);
        Expression squared = People.moving("move", X).power(2).cumulative();
        Map<String, Runnable> mistakes = Map.of(
                "does not divide a year", () -> model(Event.every(2, MOVE)).build(),
                "both named 'move'",
                        () -> model(Event.every(1, MOVE)).flow(MOVE).build(),
                "in all is 1.05",
                        () -> model(Event.every(
                                        1, MOVE, Flow.named("die").from(X).rate(0.95)))
                                .build(),
                "never while it is changed", () -> yearly.run(brief.cut("move", 1)),
                "moves people in steps. Use move", () -> yearly.run(brief.campaign("move", 0.5)),
                "Give it from(year)", () -> yearly.run(Scenario.named("s").move("move", 0.5)),
                "'share' is a parameter", () -> yearly.run(brief.move("share", 0.5)),
                "Take the total first",
                        () -> yearly.withOutputs(Output.of("squared", squared)).run(),
                "'mvoe'", () -> yearly.withOutputs(Output.of("old", People.all().before("mvoe"))),
                "next-generation matrix",
                        () -> Reproduction.of(yearly).infected(Y).basic());
        mistakes.forEach((words, mistake) -> assertThatThrownBy(mistake::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
    }

    @Test
    void stepsAreInTheModelsDescriptionAndFingerprint() {
        Simulation yearly = simulation(model(Event.every(1, MOVE)));
        assertThat(yearly.model().steps()).containsExactly("move: every year");
        assertThat(yearly.model().moves()).extracting(Model.Move::flow).containsExactly("move");
        assertThat(yearly.fingerprint())
                .isNotEqualTo(simulation(model(Event.every(0.5, MOVE))).fingerprint())
                .isNotEqualTo(simulation(model(Event.every(1, MOVE.rate(SHARE.times(2)))))
                        .fingerprint());
    }

    @Test
    void theExamplesOfThePageRun() {
        var waiting = Compartment.named("waiting");
        var treated = Compartment.named("treated");
        Flow start = Flow.named("start").from(waiting).to(treated).rate(0.2);
        Flow stop = Flow.named("stop").from(treated).to(waiting).rate(0.05);
        Expression started = People.in(waiting).before("start").minus(People.in(waiting));
        Flow referral = Flow.named("referral").to(waiting).people(started.max(0));
        Model clinic = Model.builder()
                .compartment(waiting.initially(1000), treated)
                .event(Event.every(0.25, start, stop), Event.every(0.25, referral))
                .build();

        Scenario stockOut = Scenario.named("stock_out").from(2025.5).move("stop", 0.5);

        Simulation simulation = Simulation.of(clinic).from(2025).to(2026).times(2025.6);
        assertThat(simulation.groups("treated").run(stockOut).value("population", "treated", 2025.6))
                .isCloseTo(195 * 0.95 + 0.2 * 1195, within(1e-9));
    }
}
