package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedStepWarningTest {
    private static final Compartment TREATED = Compartment.named("treated");
    private static final Compartment STOPPED = Compartment.named("stopped");
    /** Nine in ten stop within a tenth of a year. */
    private static final Scenario INTERRUPTION =
            Scenario.named("interruption").from(2025).until(2025.1).campaign("stopping", 0.9);

    private static Simulation clinic(double elsewhere) {
        return Simulation.of(Model.builder()
                        .compartment(
                                TREATED.initially(1000),
                                STOPPED,
                                Compartment.named("others").initially(elsewhere))
                        .flow(Flow.named("stopping")
                                .from(TREATED)
                                .to(STOPPED)
                                .rate(Parameter.named("rate").value(0.01).prior(Distribution.uniform(0, 1))))
                        .output(Output.of("treated", People.in(TREATED)))
                        .build())
                .from(2020)
                .to(2030);
    }

    private static int advice(String text) {
        return Integer.parseInt(text.replaceAll(".*Use (\\d+).*", "$1"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.4e9})
    void onlyTheScenarioThatOutrunsTheStepIsWarnedOfAndTheAdviceHolds(double elsewhere) {
        Simulation coarse = clinic(elsewhere).solver(Solver.rungeKutta4(4));
        assertThat(coarse.run().warnings()).isEmpty();
        List<String> warnings = coarse.run(INTERRUPTION).warnings();
        assertThat(warnings).singleElement().asString().contains("2025.1", "1/4 of a year");

        Results fine =
                coarse.solver(Solver.rungeKutta4(advice(warnings.get(0)))).run(INTERRUPTION);
        assertThat(fine.warnings()).isEmpty();
        assertThat(fine.value("treated", 2030)).isCloseTo(100 * Math.exp(-0.1), withinPercentage(0.5));
    }

    @Test
    void eulerIsCheckedTooAndKeepsItsNumbers() {
        Simulation euler = clinic(0).solver(Solver.euler(4));
        ParameterSet fast = ParameterSet.defaults().with("rate", 1);
        Results warned = euler.run(fast);
        assertThat(warned.value("treated", 2021)).isEqualTo(1000 * Math.pow(0.75, 4));
        Results unchecked = euler.solver(Solver.euler(4).withoutStepCheck()).run(fast);
        assertThat(unchecked.warnings()).isEmpty();
        assertThat(unchecked.value("treated", 2030)).isEqualTo(warned.value("treated", 2030));

        Results fine =
                euler.solver(Solver.euler(advice(warned.warnings().get(0)))).run(fast);
        assertThat(fine.warnings()).isEmpty();
        // The advice aims at under 1% of the most that a state has held.
        assertThat(fine.value("treated", 2021)).isCloseTo(1000 / Math.E, within(10.0));
    }

    @Test
    void smallErrorsThatAddUpInAGrowingEpidemicAreWarnedOfEvenWithMonthlyOutputs() {
        var infected = Compartment.named("cases");
        Simulation growth = Simulation.of(Model.builder()
                        .compartment(infected.initially(100))
                        .flow(Flow.named("spread")
                                .to(infected)
                                .people(People.in(infected).times(0.5)))
                        .build())
                .from(2000)
                .to(2015)
                .solver(Solver.euler(12));
        double[] months =
                IntStream.rangeClosed(0, 180).mapToDouble(i -> 2000 + i / 12.0).toArray();
        assertThat(growth.run().value("population", 2015)).isLessThan(0.9 * 100 * Math.exp(7.5));
        assertThat(growth.run().warnings()).hasSize(1);
        assertThat(growth.times(months).run().warnings()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"52, 10", "4, 4"})
    void fastGrowthFromOnePersonInAMillionIsWarnedOf(int steps, int years) {
        var cases = Compartment.named("cases");
        Results results = Simulation.of(Model.builder()
                        .compartment(cases.initially(1), STOPPED.initially(1e6))
                        .flow(Flow.named("spread").to(cases).people(People.in(cases)))
                        .output(Output.of("cases", People.in(cases)))
                        .build())
                .from(2000)
                .to(2000 + years)
                .solver(Solver.euler(steps))
                .run();
        assertThat(results.value("cases", 2000 + years)).isLessThan(0.95 * Math.exp(years));
        assertThat(results.warnings()).hasSize(1);
    }

    @Test
    void anUnstableStepThatFailsNothingIsWarnedOfWithAStableOne() {
        Simulation dying = Simulation.of(Model.builder()
                        .compartment(TREATED.initially(1000))
                        .flow(Flow.named("deaths").from(TREATED).rate(80))
                        .build())
                .from(2020)
                .to(2021)
                .solver(Solver.rungeKutta4(4));
        assertThat(dying.run().failures()).isEmpty();
        Results fine = dying.solver(
                        Solver.rungeKutta4(advice(dying.run().warnings().get(0))))
                .run();
        assertThat(fine.value("population", 2021)).isCloseTo(0, within(1e-9));
    }

    @Test
    void aFastStateThatKeepsUpWithItsInflowIsNoCauseForWarning() {
        Results queue = Simulation.of(Model.builder()
                        .compartment(TREATED, STOPPED)
                        .flow(Flow.named("arrival").to(TREATED).people(2400))
                        .flow(Flow.named("stopping").from(TREATED).to(STOPPED).rate(24))
                        .output(Output.of("queue", People.in(TREATED)))
                        .build())
                .from(2020)
                .to(2030)
                .solver(Solver.rungeKutta4(12))
                .run();
        assertThat(queue.value("queue", 2021)).isCloseTo(100, withinPercentage(0.01));
        assertThat(queue.warnings()).isEmpty();
    }

    @Test
    void aRunHasTheSameWarningInALaneAsAlone() {
        Simulation coarse = clinic(0).solver(Solver.rungeKutta4(1));
        List<ParameterSet> sets = IntStream.range(0, 20)
                .mapToObj(i -> ParameterSet.defaults().with("rate", i / 10.0))
                .toList();
        List<Run> runs = coarse.over(sets).runner(Runner.threads(1)).run().runs();
        assertThat(runs.get(1).warnings()).isEmpty();
        assertThat(runs.get(19).warnings()).hasSize(1);
        runs.forEach(run -> assertThat(run.warnings())
                .isEqualTo(coarse.run(run.parameters()).runs().get(0).warnings()));
    }

    @Test
    void gradientsSnapshotsAndLeapsWarnToo() {
        Simulation coarse = clinic(0).solver(Solver.rungeKutta4(4));
        ParameterSet set = ParameterSet.defaults();
        Objective treated = Objective.of(Measure.of("treated", 2030));
        assertThat(coarse.gradient(treated, set).warnings()).isEmpty();
        assertThat(coarse.gradient(treated, set, INTERRUPTION, List.of("rate")).warnings())
                .hasSize(1);
        assertThat(coarse.snapshot(2026, set, INTERRUPTION).warnings()).hasSize(1);
        assertThat(coarse.stochastic().leaps(4).replicates(1).run().warnings()).isEmpty();
        assertThat(coarse.stochastic().leaps(4).replicates(1).run(INTERRUPTION).warnings())
                .hasSize(1);
    }

    @Property(tries = 12, seed = "5")
    void quietRunsOfRandomModelsAreNearTheConvergedOnes(@ForAll long seed) {
        Simulation exact = Simulation.of(RandomModels.model(seed)).from(2000).to(2010);
        for (Solver solver : List.of(Solver.rungeKutta4(2), Solver.rungeKutta4(24), Solver.euler(12))) {
            Results rough = exact.solver(solver).run();
            if (rough.warnings().isEmpty()) {
                assertThat(rough.value("cum_infections", 2010))
                        .isCloseTo(exact.run().value("cum_infections", 2010), withinPercentage(2));
            }
        }
        assertThat(exact.solver(Solver.rungeKutta4(24)).run().warnings()).isEmpty();
    }
}
