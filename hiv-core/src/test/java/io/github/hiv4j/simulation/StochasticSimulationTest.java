package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.result.Comparison;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StochasticSimulationTest {
    private static final Compartment X = Compartment.named("x");
    private static final Compartment Y = Compartment.named("y");
    private static final Compartment Z = Compartment.named("z");
    private static final Dimension RISK = Dimension.of("risk", "low", "high");

    private static Simulation years(ModelBuilder model, double end) {
        return Simulation.of(model.build()).from(0).to(end);
    }

    private static List<StochasticSimulation> everyWay(Simulation simulation, int leaps) {
        return List.of(
                simulation.stochastic(),
                simulation.stochastic().exact(),
                simulation.stochastic().leaps(leaps));
    }

    private static Results run(StochasticSimulation simulation, int replicates) {
        return simulation.replicates(replicates).runner(Runner.threads(1)).run();
    }

    /** The criteria of the Discrete Stochastic Models Test Suite (Evans, Gillespie and Wilkinson 2008). */
    private static void assertMoments(Values values, double mean, double deviation) {
        int n = values.size();
        assertThat(values.failed()).isZero();
        assertThat(Math.sqrt(n) * (values.mean() - mean) / deviation).isBetween(-3.0, 3.0);
        assertThat(Math.sqrt(n / 2.0) * (Math.pow(values.standardDeviation() / deviation, 2) - 1))
                .isBetween(-5.0, 5.0);
    }

    private static Simulation epidemic(double size) {
        Expression infections = People.moving("infections", Group.all());
        return years(
                Model.builder()
                        .population(Population.builder()
                                .size(size)
                                .stratify(RISK, 0.9, 0.1)
                                .exitRate(0.03)
                                .replaceExits()
                                .build())
                        .naturalHistory(NaturalHistory.byCd4())
                        .transmission(Partnership.builder("casual")
                                .partnersPerYear(Expression.by(RISK, 1, 10))
                                .mixing(partners -> partners.times(
                                        People.all(RISK).div(People.all()).ofPartner()))
                                .kernel(Kernel.perPartnership(
                                        Series.linear().at(0, 0.03).at(10, 0.02)))
                                .build())
                        .initialPrevalence(0.01)
                        .output(
                                Output.of(
                                        "from_high",
                                        People.infected(Route.any().from(RISK.is("high")))
                                                .cumulative()),
                                Output.of(
                                        "from_low",
                                        People.infected(Route.any().from(RISK.is("low")))
                                                .cumulative()),
                                Output.of(
                                        "cost",
                                        infections
                                                .times(Expression.time()
                                                        .times(-0.03)
                                                        .exp())
                                                .plus(People.in(Compartment.INFECTED))
                                                .cumulative()),
                                Output.of("recent", infections.lagged(0.01)),
                                Output.of("squared", infections.power(2).cumulative()),
                                Output.yearlyCount("new", "infections")),
                10);
    }

    @Test
    void birthAndDeathMatchDsmts1() {
        Simulation simulation = years(
                        Model.builder()
                                .compartment(X.initially(100))
                                .flow(
                                        Flow.named("birth")
                                                .to(X)
                                                .people(People.in(X).times(0.1)),
                                        Flow.named("death").from(X).rate(0.11)),
                        50)
                .times(10, 50)
                .outputs("population");
        for (StochasticSimulation way : everyWay(simulation, 4)) {
            Results results = run(way, 1000);
            assertMoments(results.values("population", 10), 90.48374, 13.44708);
            assertMoments(results.values("population", 50), 60.65307, 22.38677);
        }
    }

    @Test
    void immigrationAndDeathMatchDsmts20() {
        Simulation simulation = years(
                        Model.builder()
                                .compartment(X)
                                .flow(
                                        Flow.named("arrival").to(X).people(1),
                                        Flow.named("death").from(X).rate(0.1)),
                        50)
                .times(10, 50)
                .outputs("population");
        for (StochasticSimulation way : everyWay(simulation, 1)) {
            Results results = run(way, 1000);
            assertMoments(results.values("population", 10), 6.321206, 2.514201);
            assertMoments(results.values("population", 50), 9.93262, 3.151606);
        }
    }

    @Test
    void competingExitsNeverTakeMoreThanThereAre() {
        Simulation simulation = years(
                        Model.builder()
                                .compartment(X.initially(10), Y, Z)
                                .flow(
                                        Flow.named("fast").from(X).to(Y).rate(30),
                                        Flow.named("slow").from(X).to(Z).rate(10)),
                        0.25)
                .groups("all", "x", "y", "z");
        for (StochasticSimulation way : everyWay(simulation, 4)) {
            Results results = run(way, 4000);
            assertThat(results.values("population", 0.25).valid()).hasSize(4000).containsOnly(10);
            assertThat(results.values("population", "x", 0.25).quantile(0)).isZero();
            assertThat(results.values("cum_fast", 0.25).valid())
                    .isEqualTo(results.values("population", "y", 0.25).valid());
            assertMoments(results.values("population", "y", 0.25), 7.5, Math.sqrt(10 * 0.75 * 0.25));
            assertMoments(results.values("population", "z", 0.25), 2.5, Math.sqrt(10 * 0.75 * 0.25));
        }
    }

    @Test
    void aReplicateIsTheSameInAnyCompany() {
        StochasticSimulation simulation = epidemic(2000)
                .outputs("cum_infections", "prevalence")
                .times(5, 10)
                .stochastic();
        Function<Run, List<Double>> values =
                run -> IntStream.range(0, 4).mapToObj(run::value).toList();
        Batch alone = new Batch(
                List.of(ParameterSet.defaults()), List.of(Scenario.base()), simulation.measures(), List.of(), 42, 5);
        List<Double> fifth = values.apply(simulation.run(alone).get(0).runs().get(0));
        for (int[] way : new int[][] {{8, 1}, {8, 4}, {20, 2}}) {
            List<Run> runs = simulation
                    .replicates(way[0])
                    .seed(42)
                    .runner(Runner.threads(way[1]))
                    .run()
                    .runs();
            assertThat(values.apply(runs.get(5))).isEqualTo(fifth).isNotEqualTo(values.apply(runs.get(6)));
        }
    }

    @Test
    void aLargePopulationFollowsTheDifferentialEquations() {
        Simulation simulation = epidemic(1e12).times(9);
        Run exact = simulation.run().runs().get(0);
        Run random = run(simulation.stochastic(), 1).runs().get(0);
        for (int i = 0; i < simulation.measures().size(); i++) {
            assertThat(random.value(i))
                    .as("%s", simulation.measures().get(i))
                    .isCloseTo(exact.value(i), withinPercentage(0.2));
        }
    }

    @Test
    void stepsShortenForAFastEpidemic() {
        Simulation simulation = years(
                Model.builder()
                        .compartment(X.initially(1e12), Y.initially(1e9), Z)
                        .flow(
                                Flow.named("infection")
                                        .from(X)
                                        .to(Y)
                                        .rate(People.share(Y, Group.all()).times(150)),
                                Flow.named("recovery").from(Y).to(Z).rate(50)),
                0.05);
        assertThat(run(simulation.stochastic(), 1).value("cum_infection", 0.05))
                .isCloseTo(simulation.run().value("cum_infection", 0.05), withinPercentage(1));
    }

    @Test
    void totalsCountWhatHappened() {
        for (StochasticSimulation way : everyWay(epidemic(1000), 12)) {
            Results results = run(way, 1);
            double total = results.value("cum_infections", 10);
            assertThat(total).isPositive().isEqualTo(Math.rint(total));
            assertThat(IntStream.range(0, 10)
                            .mapToDouble(year -> results.value("new", year))
                            .sum())
                    .isEqualTo(total);
            assertThat(results.value("from_high", 10) + results.value("from_low", 10))
                    .isCloseTo(total, within(1e-8));
        }
    }

    @Test
    void anOutbreakDiesOutAsBranchingSays() {
        Simulation simulation = years(
                        Model.builder()
                                .compartment(X.initially(1e9), Y.initially(1))
                                .flow(
                                        Flow.named("infection")
                                                .from(X)
                                                .to(Y)
                                                .rate(People.share(Y, Group.all())
                                                        .times(2)),
                                        Flow.named("death").from(Y).rate(1)),
                        4)
                .outputs("population")
                .groups("y")
                .times(4);
        double extinct = Math.expm1(4) / (2 * Math.exp(4) - 1);
        assertMoments(
                run(simulation.stochastic(), 2000).values("population", "y", 4).map(n -> n == 0 ? 1 : 0),
                extinct,
                Math.sqrt(extinct * (1 - extinct)));
    }

    @Test
    void scenariosShareTheirHistory() {
        Comparison both = epidemic(20_000)
                .times(3.3, 10)
                .stochastic()
                .replicates(4)
                .compare(Scenario.named("half").from(3.3).multiply("infections", 0.5));
        assertThat(both.difference("cum_infections", 3.3).valid()).containsOnly(0);
        assertThat(both.averted("infections", 3.3, 10).quantile(0)).isPositive();
    }

    @Test
    void eventsAndFractionsKeepTheirMeansInAnyUnit() {
        Results results = run(
                years(
                                Model.builder()
                                        .compartment(X.initially(0.1), Y.initially(0.0005), Z)
                                        .event(
                                                Event.at(
                                                        0.5,
                                                        Flow.named("campaign")
                                                                .from(X)
                                                                .to(Z)
                                                                .rate(0.3)),
                                                Event.at(
                                                        0.7,
                                                        Flow.named("seed").to(Y).people(0.002))),
                                1)
                        .groups("y", "z")
                        .stochastic()
                        .peoplePerUnit(1000),
                2000);
        assertMoments(results.values("population", "z", 1).times(1000), 30, Math.sqrt(21));
        assertMoments(results.values("population", "y", 1).times(1000), 2.5, 0.5);
    }

    @Test
    void aRateThatTurnsNegativeFailsTheRun() {
        Parameter slope = Parameter.named("slope").value(0);
        Simulation simulation = years(
                Model.builder()
                        .compartment(X.initially(10))
                        .flow(Flow.named("death")
                                .from(X)
                                .rate(Expression.time().times(slope).complement())),
                1);
        Results results = simulation
                .stochastic()
                .replicates(2)
                .over(List.of(ParameterSet.defaults().with("slope", 2)))
                .run();
        assertThat(results.failures()).containsExactly(Map.entry("the rate of 'death' is out of range", 2));
        assertThatThrownBy(() -> simulation.stochastic().leaps(0)).isInstanceOf(BadInputException.class);
    }
}
