package io.github.hiv4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.budget.Allocation;
import io.github.hiv4j.budget.Budget;
import io.github.hiv4j.budget.CostCoverage;
import io.github.hiv4j.budget.Goal;
import io.github.hiv4j.budget.Programme;
import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.calibrate.Priors;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.economics.CostEffectiveness;
import io.github.hiv4j.economics.Ledger;
import io.github.hiv4j.economics.Option;
import io.github.hiv4j.economics.Standing;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.regression.Estimates;
import io.github.hiv4j.regression.Family;
import io.github.hiv4j.regression.Gee;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.sensitivity.Formulas;
import io.github.hiv4j.sensitivity.Morris;
import io.github.hiv4j.sensitivity.Prcc;
import io.github.hiv4j.sensitivity.Sobol;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.simulation.Solver;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Analyses tell of failed runs, and take neither rounding nor the solver's error for an effect. */
class AnalysisDoubtsTest {
    private static final Compartment WAITING = Compartment.named("waiting");
    private static final Compartment LOST = Compartment.named("lost");
    private static final Parameter RATE = Parameter.named("rate").value(0.3).prior(Distribution.uniform(0.1, 0.6));
    private static final Simulation LOSS = Simulation.of(Model.builder()
                    .compartment(WAITING.initially(1000), LOST)
                    .flow(Flow.named("loss").from(WAITING).to(LOST).rate(RATE))
                    .output(Output.of("burden", People.in(LOST)))
                    .output(Output.of(
                            "cost",
                            Ledger.from(2020)
                                    .perYear(Parameter.named("fee").value(0))
                                    .perEvent("loss", 100)
                                    .total()))
                    .build())
            .from(2020)
            .to(2030);
    private static final Measure COST = Measure.of("cost", 2030);
    private static final Measure BURDEN = Measure.of("burden", 2030);
    private static final List<ParameterSet> SETS = Priors.of(List.of(RATE)).sample(Design.SOBOL, 16, 1);
    private static final Scenario SAME = Scenario.named("same").from(2023.37).multiply("loss", 1);
    private static final CostCoverage CURVE = CostCoverage.linear(1, 1, 1);

    @Test
    void everyAnalysisSaysWhereRunsFailed() {
        Formulas failing = Formulas.of(3, 0, 1, x -> x[0] > 0.85 ? Double.NaN : x[0] + x[1] - x[2]);
        List<ParameterSet> sets = Priors.of(failing.parameters()).sample(Design.SOBOL, 256, 1);
        Values y = Ensemble.of(failing).over(sets).run().values(Formulas.Y);
        Values x1 = Values.of(sets.stream().mapToDouble(set -> set.get("x1")).toArray());
        assertThat(List.of(
                        Sobol.of(failing, Formulas.Y).samples(128).run().warnings(),
                        Morris.of(failing, Formulas.Y)
                                .paths(256)
                                .seed(3)
                                .varying(List.of(
                                        Parameter.named("x0").prior(Distribution.uniform(0.5, 0.95)),
                                        failing.parameters().get(1)))
                                .run()
                                .warnings(),
                        Prcc.of(sets, y).warnings(),
                        Gee.of(y).predictor("x1", x1).fit().warnings(),
                        CostEffectiveness.of(List.of(new Option("a", x1, y), new Option("b", y, x1)))
                                .warnings(),
                        Budget.of(failing, Programme.setting("x2", CURVE))
                                .over(sets)
                                .minimise(Formulas.Y, 1)
                                .warnings()))
                .allSatisfy(warnings -> assertThat(warnings)
                        .singleElement()
                        .asString()
                        .containsPattern("failed.*They have x0 (from|=) 0.8"));
    }

    @Test
    void anOptionWithNoEffectTiesOrIsDominated() {
        for (Solver solver : List.of(Solver.dormandPrince54(), Solver.rungeKutta4(2), Solver.euler(12))) {
            Scenario useless = Scenario.named("useless").from(2023.61).set("fee", 1000);
            CostEffectiveness choice = CostEffectiveness.of(
                    LOSS.solver(solver).over(SETS).run(List.of(Scenario.base(), SAME, useless)), COST, BURDEN);
            assertThat(choice.standing("useless")).isEqualTo(Standing.DOMINATED);
            assertThat(choice.frontier()).containsExactly("base", "same");
            assertThat(choice.ratio("same")).isEmpty();
            for (double price : new double[] {0, 1000, 1e9}) {
                assertThat(choice.acceptability("same", price)).isEqualTo(0.5);
                assertThat(choice.best(price)).isEqualTo("base");
                assertThat(choice.valueOfInformation(price)).isZero();
            }
        }
    }

    @Test
    void anOptionOnTheLineBetweenTwoOthersIsNotDominated() {
        CostEffectiveness choice = CostEffectiveness.of(List.of(
                new Option("none", Values.of(0), Values.of(1)),
                new Option("some", Values.of(0.1 + 0.2), Values.of(0.7000000000000001)),
                new Option("all", Values.of(1), Values.of(0))));
        assertThat(choice.frontier()).containsExactly("none", "some", "all");
        assertThat(choice.acceptability("some", 1)).isEqualTo(1 / 3.0);
    }

    @Test
    void solverErrorHasNoSensitivity() {
        Function<Ensemble, Values> averted = runs -> runs.compare(SAME).averted("loss", 2020, 2030);
        Values people = LOSS.over(SETS).run().values("population", 2030);
        assertThatThrownBy(Sobol.of(LOSS, averted).samples(16)::run).hasMessageContaining("no variance");
        assertThatThrownBy(Sobol.of(LOSS, Measure.of("population", 2030)).samples(16)::run)
                .hasMessageContaining("no variance");
        assertThatThrownBy(() -> Prcc.of(SETS, people)).hasMessageContaining("no correlation");
        assertThat(Morris.of(LOSS, averted).paths(4).run().meanAbsolute("rate").upper())
                .isZero();
        Values rates = Values.of(SETS.stream().mapToDouble(set -> set.get(RATE)).toArray());
        assertThat(Gee.of(people).predictor("rate", rates).fit().pValue("rate")).isOne();
        assertThatThrownBy(Gee.of(rates).predictor("people", people).standardised()::fit)
                .hasMessageContaining("cannot be standardised");
    }

    @Test
    void valuesThatDifferByRoundingShareARank() {
        Map<String, Values> input = Map.of("x", Values.of(1, 2, 3, 4, 5, 6));
        assertThat(Prcc.of(input, Values.of(0.1 + 0.2, 0.3, 0.3, 1, 3, 2)).coefficient("x"))
                .isEqualTo(Prcc.of(input, Values.of(0.3, 0.3, 0.3, 1, 3, 2)).coefficient("x"));
    }

    @Test
    void aRegressionBearsRounding() {
        Values x = Values.of(IntStream.range(0, 12).mapToDouble(i -> i / 7.0).toArray());
        Estimates exact = Gee.of(x.map(value -> 0.1 + 0.3 * value))
                .predictor("x", x)
                .predictor("idle", x.map(Math::sin))
                .clustersOf(2)
                .exchangeable()
                .fit();
        assertThat(exact.correlation()).isZero();
        assertThat(exact.coefficient("x").estimate()).isCloseTo(0.3, within(1e-12));
        assertThat(exact.pValue("idle")).isOne();
        Function<Double, Double> logRate = first -> Gee.of(Values.of(first, 2, 4))
                .family(Family.POISSON)
                .fit()
                .coefficient(Gee.INTERCEPT)
                .estimate();
        assertThat(logRate.apply(-1e-13)).isCloseTo(Math.log(2), within(1e-9));
    }

    @Test
    void sumsOfMoneyAndGoalsBearRounding() {
        Formulas sum = Formulas.of(2, 0, 1, x -> x[0] + x[1]);
        Allocation least = Budget.of(
                        sum,
                        Programme.setting("x0", CURVE).atLeast(0.1),
                        Programme.setting("x1", CURVE).atLeast(0.2))
                .minimise(Formulas.Y, 0.3);
        assertThat(least.spending("x1")).isEqualTo(0.2);
        assertThat(least.warnings()).isEmpty();
        Programme fixed = Programme.setting("x0", CURVE).atLeast(0.1 + 0.2).atMost(0.3);
        assertThat(Budget.of(sum, fixed).minimise(Formulas.Y, 1).total()).isCloseTo(0.3, within(1e-15));
        // 0.7 + 0.1 is 0.7999999999999999.
        Budget capped = Budget.of(
                sum,
                Programme.setting("x0", CURVE).atMost(0.7),
                Programme.setting("x1", CURVE).atMost(0.1));
        assertThat(capped.leastFor(Goal.atLeast(Formulas.Y, 0.8)).total()).isCloseTo(0.8, within(1e-4));
    }

    @Test
    void solverErrorWinsNoMoney() {
        // Spending on it changes the solver's steps, and nothing that is counted.
        Simulation noisy = Simulation.of(Model.builder()
                        .compartment(WAITING.initially(1000), LOST.initially(1000))
                        .flow(Flow.named("loss").from(WAITING).rate(RATE))
                        .flow(Flow.named("other")
                                .from(LOST)
                                .rate(Parameter.named("idle").value(0).times(5)))
                        .output(Output.of("left", People.in(WAITING)))
                        .build())
                .from(2020)
                .to(2030);
        assertThat(Budget.of(noisy, Programme.setting("idle", CURVE))
                        .minimise(Measure.of("left", 2030), 1)
                        .total())
                .isZero();
    }
}
