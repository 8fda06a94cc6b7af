package io.github.hiv4j.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.sensitivity.Formulas;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private static final Measure Y = Formulas.Y;

    private static Budget budget(Function<double[], double[]> outcomes, Programme... programmes) {
        return Budget.of(new Formulas(Formulas.uniform(10, 0, 1), false, (x, noise) -> outcomes.apply(x)), programmes)
                .runner(Runner.threads(1));
    }

    private static Programme linear(int i, double full) {
        return Programme.setting("x" + i, CostCoverage.linear(1, full, 1));
    }

    @Test
    void equalisesMarginalReturnsOverEightProgrammes() {
        // For a sum of w exp(-s / 20), each spends 20 ln w plus a constant.
        Programme[] programmes =
                IntStream.range(0, 8).mapToObj(i -> linear(i, 200)).toArray(Programme[]::new);
        Allocation best = budget(
                        x -> new double[] {
                            IntStream.range(0, 8)
                                    .mapToDouble(i -> Math.exp(0.3 * i - 10 * x[i]))
                                    .sum()
                        },
                        programmes)
                .minimise(Y, 248);
        for (int i = 0; i < 8; i++) {
            assertThat(best.spending("x" + i)).isCloseTo(10 + 6.0 * i, within(0.1));
        }
        assertThat(best.total()).isLessThanOrEqualTo(248);
    }

    @Test
    void matchesAGridSearchWithStartUpCostsAndSynergy() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] w = random.doubles(4, 0.2, 1).toArray();
            double startUp = 10 + 50 * random.nextDouble();
            CostCoverage[] curves = {
                CostCoverage.saturating(1, 10 + 60 * random.nextDouble(), 0.9),
                CostCoverage.linear(1, 20 + 100 * random.nextDouble(), 0.8),
                CostCoverage.through(Map.of(startUp, 0.0, startUp + 20, 0.7, 150.0, 0.9))
            };
            ToDoubleFunction<double[]> loss =
                    x -> (1 - w[0] * x[0]) * (1 - w[1] * x[1] * (0.5 + w[3] * x[0] / 2)) * (1 - w[2] * x[2]);
            double grid = Double.POSITIVE_INFINITY;
            for (int a = 0; a <= 100; a++) {
                for (int b = 0; a + b <= 100; b++) {
                    double[] x = {curves[0].coverage(a), curves[1].coverage(b), curves[2].coverage(100 - a - b)};
                    grid = Math.min(grid, loss.applyAsDouble(x));
                }
            }
            Programme[] programmes = IntStream.range(0, 3)
                    .mapToObj(i -> Programme.setting("x" + i, curves[i]))
                    .toArray(Programme[]::new);
            double found = budget(x -> new double[] {loss.applyAsDouble(x)}, programmes)
                    .minimise(Y, 100)
                    .results()
                    .values(Y)
                    .mean();
            assertThat(found).as("trial %d", trial).isBetween(grid - 0.01, grid + 1e-5);
        }
    }

    @Test
    void keepsBoundsAndSpendsNothingOnHarm() {
        Budget budget = budget(
                x -> new double[] {x[0] - x[1] + x[2]},
                linear(0, 100).atLeast(5),
                linear(1, 100).atMost(30),
                linear(2, 100));
        Allocation best = budget.minimise(Y, 80);
        assertThat(best.toTable().rows())
                .extracting(row -> row.number("spending"))
                .containsExactly(5.0, 30.0, 0.0);
        assertThat(best.averted(Y).mean()).isCloseTo(0.25, within(1e-12));
        assertThat(budget.minimise(Y, 5).total()).isEqualTo(5);
        assertThatThrownBy(() -> budget.minimise(Y, 4)).hasMessageContaining("below the 5");
    }

    @Test
    void minimisesTheMeanOverSets() {
        List<ParameterSet> sets = List.of(ParameterSet.of(Map.of("x5", 0.2)), ParameterSet.of(Map.of("x5", 0.6)));
        Allocation best = budget(x -> new double[] {Math.pow(x[0] - x[5], 2)}, linear(0, 100))
                .over(sets)
                .minimise(Y, 90);
        assertThat(best.spending("x0")).isCloseTo(40, within(0.05));
    }

    @Test
    void findsTheLeastBudgetForSeveralGoals() {
        // x0 x1 = 0.18 is cheapest with equal spending, 60 each; x2 = 0.5 costs 50 atanh(0.5).
        Budget budget = budget(
                x -> new double[] {x[0] * x[1], 1 - x[2]},
                linear(0, 100),
                linear(1, 200),
                Programme.setting("x2", CostCoverage.saturating(1, 50, 1)),
                linear(3, 100));
        Allocation least = budget.leastFor(Goal.atLeast(Y, 0.18), Goal.atMost(Measure.of("y1", 0), 0.5));
        assertThat(least.total()).isCloseTo(120 + 25 * Math.log(3), withinPercentage(0.03));
        assertThat(least.results().values(Y).mean()).isGreaterThanOrEqualTo(0.18);
        assertThat(least.spending("x3")).isCloseTo(0, within(0.01));
        assertThat(budget.leastFor(Goal.atMost(Y, 0.1)).total()).isZero();
        assertThatThrownBy(() -> budget.leastFor(Goal.atLeast(Y, 1.2)))
                .hasMessageContaining("No budget reaches y0 in 0 at least 1.2 (the nearest split gives 1)");
    }

    @Test
    void refusesProgrammesThatBreakRunsOrDoNothing() {
        assertThatThrownBy(() -> budget(x -> new double[] {Math.sqrt(0.5 - x[0])}, linear(0, 100))
                        .minimise(Y, 80))
                .hasMessageContaining("makes set 1 fail");
        assertThatThrownBy(() -> budget(x -> x, linear(77, 1))).hasMessageContaining("no parameter 'x77'");
        assertThatThrownBy(() -> CostCoverage.linear(5, 100, 90)).hasMessageContaining("share of at most 1");
        assertThatThrownBy(() -> CostCoverage.through(Map.of(1.0, 0.5, 2.0, 0.4)))
                .hasMessageContaining("never fall");
    }
}
