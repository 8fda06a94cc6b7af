package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounding and solver error are not taken for meaning, and real faults are not taken for rounding. */
class RoundingTest {
    private static final Compartment WAITING = Compartment.named("waiting");
    private static final Compartment FOUND = Compartment.named("found");
    private static final Parameter RATE = Parameter.named("rate").value(6).prior(Distribution.uniform(2, 12));

    private static ModelBuilder clinic(double elsewhere) {
        return Model.builder()
                .compartment(WAITING.initially(100), FOUND.initially(elsewhere))
                .output(Output.of("waiting", People.in(WAITING)));
    }

    private static Simulation simulation(ModelBuilder model) {
        return Simulation.of(model.build()).from(2000).to(2020);
    }

    private static List<ParameterSet> rates() {
        return IntStream.range(0, 40)
                .mapToObj(i -> ParameterSet.defaults().with("rate", 2 + i / 4.0))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-3})
    void countsThatHaveDiedAwayAreNeverNegative(double tolerance) {
        Results results = simulation(clinic(0)
                        .flow(Flow.named("diagnosis").from(WAITING).to(FOUND).rate(RATE))
                        .output(Output.yearlyCount("diagnoses", "diagnosis")))
                .solver(Solver.dormandPrince54(tolerance))
                .over(rates())
                .run();
        assertThat(results.warnings()).isEmpty();
        for (Measure measure : results.measures()) {
            assertThat(results.values(measure).quantile(0)).as("%s", measure).isNotNegative();
        }
        assertThat(results.total("diagnosis", 2010, 2020).quantile(0)).isNotNegative();
    }

    @Test
    void anOverdrawnStateFailsEveryKindOfRunHoweverManyLiveElsewhere() {
        Simulation overdrawn = simulation(
                clinic(1.4e9).flow(Flow.named("leaving").from(WAITING).to(FOUND).people(RATE)));
        for (Solver solver : List.of(Solver.dormandPrince54(), Solver.rungeKutta4(4), Solver.euler(4))) {
            assertThat(overdrawn.solver(solver).run().failures()).containsOnlyKeys("a compartment went negative");
        }
        assertThat(overdrawn
                        .gradient(Objective.of(Measure.of("waiting", 2020)), ParameterSet.defaults())
                        .failure())
                .isPresent();
        ModelBuilder byEvent = clinic(1.4e9)
                .event(Event.at(2005, Flow.named("move").from(WAITING).to(FOUND).people(101)));
        assertThat(simulation(byEvent).run().failures()).containsOnlyKeys("a compartment went negative");
    }

    @Test
    void aStateThatIsExactlyEmptiedHoldsNobody() {
        Simulation drained = simulation(
                clinic(0).flow(Flow.named("leaving").from(WAITING).to(FOUND).people(5)));
        for (Solver solver :
                List.of(Solver.dormandPrince54(), Solver.rungeKutta4(7), Solver.euler(7), Solver.euler(9))) {
            assertThat(drained.solver(solver).run().value("waiting", 2020)).isBetween(0.0, 1e-11);
        }
    }

    @Test
    void aStateThatAnEventEmptiesStaysEmptyInLanes() {
        Results results = simulation(clinic(0)
                        .flow(Flow.named("diagnosis").from(WAITING).to(FOUND).rate(RATE.div(100)))
                        .event(Event.at(
                                2005, Flow.named("move").from(WAITING).to(FOUND).rate(1))))
                .over(rates())
                .runner(Runner.threads(1))
                .run();
        for (int year = 2005; year <= 2020; year++) {
            assertThat(results.values("waiting", year).valid()).hasSize(40).containsOnly(0);
        }
    }

    @Test
    void aShareOfAlmostNobodyIsWarnedOfButOneOfNobodyOrOfAFewIsNot() {
        var pace = Dimension.of("pace", "slow", "fast");
        Group fast = WAITING.and(pace.is("fast"));
        Simulation emptying = simulation(Model.builder()
                .compartment(WAITING.by(pace).initially(Expression.by(pace, 500, 500)), FOUND.initially(1e5))
                .flow(Flow.named("leaving").from(WAITING).to(FOUND).rate(Expression.by(pace, 12, 18)))
                .output(Output.share("fast", fast, WAITING))
                .output(Output.of("percent", People.share(fast, WAITING).times(100)))
                .output(Output.of(
                                "fast_leavers",
                                People.moving("leaving", fast)
                                        .overYear()
                                        .ratio(People.moving("leaving", WAITING).overYear()))
                        .yearly()));
        for (String output : List.of("fast", "percent", "fast_leavers")) {
            assertThat(emptying.outputs(output).run().warnings())
                    .singleElement()
                    .asString()
                    .contains(output);
        }
        assertThat(emptying.outputs("population").run().warnings()).isEmpty();
        Results early = emptying.outputs("fast").times(2001).run();
        assertThat(early.warnings()).isEmpty();
        assertThat(early.value("fast", 2001)).isCloseTo(1 / (1 + Math.exp(6)), withinPercentage(0.1));
        assertThat(emptying.stochastic().replicates(1).run().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2000.7, 2001})
    void timesThatDifferByRoundingAreOneTime(double time) {
        for (double error : new double[] {-3e-12, 3e-12}) {
            Simulation simulation = simulation(clinic(0)
                            .event(Event.at(
                                    time + error,
                                    Flow.named("move").from(WAITING).to(FOUND).rate(0.5)))
                            .output(Output.of("after", Expression.of(1).from(time + error))))
                    .times(time - error);
            for (Simulator simulator : List.of(simulation, simulation.stochastic())) {
                Results results = Ensemble.of(simulator).run();
                assertThat(results.value("after", time)).isOne();
                assertThat(results.value("waiting", time)).isLessThan(75);
            }
            assertThat(simulation
                            .snapshot(time - error, ParameterSet.defaults(), Scenario.base())
                            .people(WAITING))
                    .isEqualTo(50);
        }
    }

    @Test
    void timesThatWereAddedUpReachTheEndsAndTheYears() {
        double[] times =
                DoubleStream.iterate(2000, time -> time + 0.1).limit(201).toArray();
        assertThat(times[200]).isNotEqualTo(2020);
        Simulation simulation = simulation(clinic(0)
                .flow(Flow.named("arrival").to(WAITING).people(10))
                .event(Event.at(
                        2000 - 1e-12,
                        Flow.named("first").from(WAITING).to(FOUND).rate(1)))
                .output(Output.yearlyCount("arrivals", "arrival")));
        Results results = simulation.times(times).run();
        assertThat(results.times("arrivals", "all")).hasSize(20);
        assertThat(results.value("arrivals", 2019)).isCloseTo(10, within(1e-9));
        assertThat(simulation.times(2020 + 1e-11).run().value("waiting", 2020)).isCloseTo(200, within(1e-8));
        assertThatThrownBy(() -> simulation.times(2020.001).run()).isInstanceOf(BadInputException.class);
    }

    @Test
    void boundsAllowForTheRoundingOfTheTermsAndNoMore() {
        Parameter first = Parameter.named("first").value(0.1).prior(Distribution.uniform(0, 1));
        Expression left = Expression.of(0.3)
                .minus(first)
                .minus(Parameter.named("second").value(0.2).prior(Distribution.uniform(0, 1)));
        Simulation simulation = simulation(clinic(0)
                .constraint(Constraint.notNegative("overspent", left, "The parts are more than the whole."))
                .flow(Flow.named("arrival").to(WAITING).people(left.times(1e9))));
        assertThat(left.valueAt(2000, ParameterSet.defaults())).isNegative();
        assertThat(simulation.run().warnings()).isEmpty();
        assertThat(simulation
                        .run(ParameterSet.defaults().with("first", 0.1 + 1e-9))
                        .failures())
                .hasSize(1);
    }

    @Test
    void aPopulationLessAllItsPartsIsNobody() {
        Expression rest = Expression.of(0.3e7 + 0.1).minus(0.1e7 + 0.3).minus(0.2e7 - 0.2);
        Expression other = Expression.of(1234567.3).minus(1234567.1).minus(0.2);
        for (Expression count : List.of(rest, other, other.unaryMinus())) {
            Results results = simulation(Model.builder().compartment(WAITING.initially(count)))
                    .run();
            assertThat(results.value("population", 2000)).isBetween(0.0, 1e-9);
        }
    }
}
