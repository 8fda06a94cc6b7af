package io.github.hiv4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.compartment.Quota;
import io.github.hiv4j.expression.Block;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class GradientTest {
    private static final Compartment X = Compartment.named("x");
    private static final Compartment Y = Compartment.named("y");
    private static final Compartment Z = Compartment.named("z");
    private static final Parameter A = uncertain("a", 0.4);
    private static final Parameter B = uncertain("b", 1.3);
    private static final Parameter WHEN = uncertain("when", 1.37);

    private static Parameter uncertain(String name, double value) {
        return Parameter.named(name).value(value).prior(Distribution.uniform(0, 5));
    }

    private static Simulation leaving(Expression rate) {
        return Simulation.of(Model.builder()
                        .compartment(X.initially(100), Y)
                        .flow(Flow.named("move").from(X).to(Y).rate(rate))
                        .build())
                .from(0)
                .to(4);
    }

    private static Gradient moved(Simulation simulation, ParameterSet set) {
        return simulation.gradient(Objective.of(Measure.of("cum_move", 4)), set);
    }

    private static void assertMatchesDifferences(Simulation simulation, Scenario scenario, Measure measure) {
        List<String> names =
                simulation.parameters().stream().map(Parameter::name).toList();
        Gradient gradient = simulation.gradient(Objective.of(measure), ParameterSet.defaults(), scenario, names);
        ToDoubleFunction<ParameterSet> value = set -> simulation
                .over(List.of(set))
                .runner(Runner.threads(1))
                .measures(List.of(measure))
                .run(scenario)
                .values(measure)
                .get(0);
        assertThat(gradient.value()).isCloseTo(value.applyAsDouble(ParameterSet.defaults()), withinPercentage(1e-7));
        for (Parameter parameter : simulation.parameters()) {
            DoubleUnaryOperator at = step ->
                    value.applyAsDouble(ParameterSet.defaults().with(parameter.name(), parameter.value() + step));
            double difference = (at.applyAsDouble(1e-5) - at.applyAsDouble(-1e-5)) / 2e-5;
            assertThat(gradient.slope(parameter.name()))
                    .as("%s in %s by %s", measure, parameter, simulation.solver())
                    .isCloseTo(difference, within(1e-6 * (Math.abs(difference) + gradient.value())));
        }
    }

    @Test
    void decayMatchesItsClosedForm() {
        Gradient gradient = moved(leaving(A.from(WHEN)), ParameterSet.defaults());
        double left = 100 * Math.exp(-0.4 * 2.63);
        assertThat(gradient.slope("a")).isCloseTo(2.63 * left, withinPercentage(1e-4));
        assertThat(gradient.slope("when")).isCloseTo(-0.4 * left, withinPercentage(1e-4));
    }

    @Test
    void aJumpOnAnotherStopMovesAlone() {
        Simulation simulation = leaving(A.from(WHEN).plus(Expression.of(0.1).from(2)));
        for (double when : new double[] {0, 1, 2}) {
            assertThat(moved(simulation, ParameterSet.defaults().with("when", when))
                            .slope("when"))
                    .isCloseTo(-40 * Math.exp(-0.4 * (4 - when) - 0.2), withinPercentage(1e-4));
        }
    }

    @Test
    void aRateOfZeroHasItsSlopeThroughFastEmptyStates() {
        Model model = Model.builder()
                .compartment(X.initially(100), Y, Z)
                .flow(
                        Flow.named("start").from(X).to(Y).rate(A),
                        Flow.named("move").from(Y).to(Z).rate(50))
                .build();
        assertThat(moved(
                                Simulation.of(model).from(0).to(4),
                                ParameterSet.defaults().with("a", 0))
                        .slope("a"))
                .isCloseTo(100 * (4 - 1 / 50.0), withinPercentage(1e-3));
        ParameterSet none = ParameterSet.defaults().with("a", 0);
        Simulation simulation = Simulation.of(model).from(0).to(4);
        assertThat(moved(simulation.solver(Solver.rungeKutta4(12)), none).warnings())
                .hasSize(1);
        assertThat(moved(simulation.solver(Solver.rungeKutta4(24)), none).warnings())
                .isEmpty();
    }

    @Test
    void statesAtRestHaveTheSlopeOfTheirEquilibrium() {
        var exchange = Model.builder()
                .compartment(X.initially(100), Y.initially(100))
                .flow(
                        Flow.named("move").from(X).to(Y).rate(A.times(10)),
                        Flow.named("back").from(Y).to(X).rate(4));
        var kept = Model.builder()
                .compartment(X.initially(100), Y.initially(50))
                .flow(Flow.named("move")
                        .from(X)
                        .to(Y)
                        .people(Quota.keeping(Y, A.times(125)).withdrawingTo(X)));
        // At a = 0.4, both 200 a / (a + 0.4) and 125 a have a slope of 125.
        for (Model model : List.of(exchange.build(), kept.build())) {
            Gradient gradient = Simulation.of(model)
                    .from(0)
                    .to(8)
                    .gradient(Objective.of(new Measure("population", "y", 8)), ParameterSet.defaults());
            assertThat(gradient.slope("a")).isCloseTo(125, withinPercentage(1e-3));
        }
    }

    @Test
    void everyOperationAndSolverMatchesDifferences() {
        Expression share = People.share(Y, Group.all());
        Expression odd = share.plus(A)
                .power(B)
                .plus(share.times(B).log1p())
                .plus(share.plus(A).sqrt().log().expm1().max(-5))
                .plus(share.lagged(0.5).min(B).plus(0.2))
                .times(Series.monotoneCubic().at(0, A).at(2, B).at(3.5, 2))
                .div(share.exp().plus(B));
        Model model = Model.builder()
                .compartment(X.initially(B.times(100)), Y, Z)
                .flow(
                        Flow.named("move").from(X).to(Y).rate(odd),
                        Flow.named("on")
                                .from(Y)
                                .to(Z)
                                .rate(A.times(Expression.time()).from(WHEN.plus(1))),
                        Flow.named("entry")
                                .to(X)
                                .people(People.all().atYearStart().times(A).times(0.1)))
                .event(Event.at(
                        WHEN,
                        Flow.named("campaign")
                                .from(X)
                                .to(Z)
                                .rate(A.times(Expression.time()).times(0.5))))
                .output(
                        Output.yearlyCount("yearly", "move"),
                        Output.of("odd", odd.plus(People.all().inverseOrZero())))
                .build();
        Scenario scenario = Scenario.named("more").from(2.5).rampedOver(1).multiply("move", B);
        for (Solver solver : List.of(Solver.euler(10), Solver.rungeKutta4(4), Solver.dormandPrince54(1e-12))) {
            for (Measure measure : List.of(Measure.of("cum_on", 4), Measure.of("yearly", 2), Measure.of("odd", 3.3))) {
                assertMatchesDifferences(Simulation.of(model).from(0).to(4).solver(solver), scenario, measure);
            }
        }
    }

    @Test
    void aBlockPassesItsOwnGradient() {
        Block square = new Block() {
            @Override
            public void apply(double[] inputs, double[] outputs) {
                outputs[0] = inputs[0] * inputs[0];
            }

            @Override
            public boolean pullBack(double[] inputs, double[] weights, double[] slopes) {
                slopes[0] = 2 * inputs[0] * weights[0];
                return true;
            }
        };
        for (Expression input : List.of(A, A.plus(People.share(Y, Group.all())))) {
            assertMatchesDifferences(
                    leaving(Block.of("square", List.of(input), List.of(), square))
                            .solver(Solver.rungeKutta4(8)),
                    Scenario.base(),
                    Measure.of("cum_move", 2));
        }
    }

    @Test
    void aStepWithNoGradientIsRefusedUnlessItIsFixed() {
        Simulation simulation = leaving(Block.of("mystery", List.of(A), List.of(), (in, out) -> out[0] = in[0])
                .times(B));
        assertThatThrownBy(() -> moved(simulation, ParameterSet.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'mystery' has no gradient");
        assertThat(simulation
                        .gradient(
                                Objective.of(Measure.of("cum_move", 4)),
                                ParameterSet.defaults(),
                                Scenario.base(),
                                List.of("b"))
                        .slope("b"))
                .isCloseTo(160 * Math.exp(-1.6 * 1.3), withinPercentage(1e-3));
        assertThatThrownBy(() -> moved(leaving(B.floor()), ParameterSet.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("floor()");
    }

    @Test
    void aFailedRunSaysWhy() {
        Gradient gradient = moved(leaving(A), ParameterSet.defaults().with("a", -1));
        assertThat(gradient.failure().orElseThrow().cause()).isEqualTo("the rate of 'move' is out of range");
        assertThatThrownBy(gradient::value).hasMessageContaining("-1");
    }
}
