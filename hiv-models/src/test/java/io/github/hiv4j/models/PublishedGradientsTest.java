package io.github.hiv4j.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.models.baltimore.Baltimore;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.models.eswatini.Eswatini;
import io.github.hiv4j.models.peru.Peru;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Gradient;
import io.github.hiv4j.simulation.Objective;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PublishedGradientsTest {
    private static final double STEP = 1e-5;

    private static List<Parameter> uncertain(Simulation simulation) {
        return simulation.parameters().stream()
                .filter(parameter ->
                        parameter.prior().isPresent() && !parameter.name().equals("seed_year"))
                .toList();
    }

    /** Slopes are compared for a step of the width of each prior's middle half, against the largest such effect. */
    private static void assertMatchesDifferences(Simulation simulation, Objective objective, Scenario scenario) {
        List<Parameter> parameters = uncertain(simulation);
        Gradient gradient = simulation.gradient(
                objective,
                ParameterSet.defaults(),
                scenario,
                parameters.stream().map(Parameter::name).toList());
        double[] widths = parameters.stream()
                .map(one -> one.prior().orElseThrow())
                .mapToDouble(prior -> prior.quantile(0.75) - prior.quantile(0.25))
                .toArray();
        List<ParameterSet> sets = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            for (int side : new int[] {1, -1}) {
                sets.add(ParameterSet.defaults()
                        .with(parameters.get(i).name(), parameters.get(i).value() + side * STEP * widths[i]));
            }
        }
        int count = objective.measures().size();
        double[] values =
                simulation
                        .over(sets)
                        .measures(objective.measures())
                        .runner(Runner.threads(1))
                        .run(scenario)
                        .runs()
                        .stream()
                        .mapToDouble(run -> objective.evaluate(
                                IntStream.range(0, count)
                                        .mapToDouble(run::value)
                                        .toArray(),
                                new double[count]))
                        .toArray();
        double[] effects = IntStream.range(0, widths.length)
                .mapToDouble(i -> (values[2 * i] - values[2 * i + 1]) / (2 * STEP))
                .toArray();
        double largest = Arrays.stream(effects).map(Math::abs).max().orElseThrow();
        assertThat(largest).isPositive();
        for (int i = 0; i < widths.length; i++) {
            assertThat(gradient.slopes()[i] * widths[i])
                    .as(parameters.get(i).name())
                    .isCloseTo(effects[i], within(1e-6 * largest));
        }
    }

    @Test
    void peru() {
        Simulation simulation = Peru.simulation().solver(Solver.rungeKutta4(16));
        assertMatchesDifferences(
                simulation,
                Objective.of(Measure.of("cum_infections", 2025)),
                simulation.model().scenario("reach50"));
    }

    @Test
    void denmark() {
        assertMatchesDifferences(
                Denmark.simulation(), Targets.logLikelihood(Denmark.published().targets()), Scenario.base());
    }

    @Test
    @Tag("slow")
    void eswatini() {
        assertMatchesDifferences(
                Eswatini.euler(10), Targets.logLikelihood(Eswatini.published().targets()), Scenario.base());
        assertThatThrownBy(() -> Eswatini.simulation()
                        .gradient(Objective.of(Measure.of("prevalence", 2000)), ParameterSet.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("floor()");
    }

    @Test
    @Tag("slow")
    void baltimore() {
        assertMatchesDifferences(
                Baltimore.simulation().solver(Solver.rungeKutta4(12)),
                Objective.of(Measure.of("cum_infections", 2022)),
                Baltimore.scenario("services+partners_25"));
    }
}
