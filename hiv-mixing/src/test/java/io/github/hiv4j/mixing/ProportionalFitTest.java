package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProportionalFitTest {
    private static LabelledMatrix matrix(double[]... rows) {
        return LabelledMatrix.of(
                List.of("a", "b", "c").subList(0, rows.length),
                List.of("x", "y", "z").subList(0, rows[0].length),
                rows);
    }

    @Test
    void meetsBothTotalsAndKeepsOddsRatios() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            double[][] odds = new double[2][];
            Arrays.setAll(odds, i -> random.doubles(3, -4, 4).map(Math::exp).toArray());
            double first = random.nextDouble(1, 99);
            ProportionalFit fit =
                    ProportionalFit.of(matrix(odds), new double[] {first, 100 - first}, new double[] {70, 0, 30});
            LabelledMatrix fitted = fit.matrix();
            assertThat(fitted.get("a", "x") + fitted.get("a", "z")).isCloseTo(first, within(1e-9));
            assertThat(fitted.get("a", "x") + fitted.get("b", "x")).isCloseTo(70, within(1e-9));
            assertThat(fitted.get("a", "y")).isZero();
            assertThat(fitted.get("a", "x") * fitted.get("b", "z") / fitted.get("a", "z") / fitted.get("b", "x"))
                    .isCloseTo(odds[0][0] * odds[1][2] / odds[0][2] / odds[1][0], withinPercentage(1e-9));
            assertThat(fit.misses().get(fit.passes() - 1)).isLessThanOrEqualTo(1e-12);
        }
    }

    @Test
    void totalsThatCannotBeMetNameTheGroups() {
        LabelledMatrix odds = matrix(new double[] {1, 1, 1}, new double[] {1, 0, 0}, new double[] {5, 0, 0});
        assertThatThrownBy(() -> ProportionalFit.of(odds, new double[] {4, 3, 3}, new double[] {5, 3, 2}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[b, c] need 6 but may pair only with [x], who have 5");
        assertThatThrownBy(() -> ProportionalFit.of(odds, new double[] {4, 3, 3}, new double[] {7, 3, 2}))
                .hasMessageContaining("add up to 10")
                .hasMessageContaining("to 12");
        assertThatThrownBy(() -> ProportionalFit.of(odds, new double[] {4, -3, 3}, new double[] {7, 3}))
                .hasMessageContaining("row 'b' is -3")
                .hasMessageContaining("2 totals");
        assertThatThrownBy(() -> ProportionalFit.of(
                        matrix(new double[] {1, 0}, new double[] {1, 0}), new double[] {1, 1}, new double[] {1, 1}))
                .hasMessageContaining("[a, b] need 2");
    }

    @Test
    void aFitThatStallsSaysSo() {
        LabelledMatrix odds = matrix(new double[] {1, 1}, new double[] {0, 1});
        assertThatThrownBy(() -> ProportionalFit.of(odds, new double[] {1, 1}, new double[] {1, 1}, 1e-9, 100))
                .hasMessageContaining("After 100 passes, b is furthest short");
    }

    @Test
    void theGradientMatchesDifferences() {
        FittingBlock block = new FittingBlock(List.of("a", "b"), List.of("x", "y", "z"));
        double[] inputs = {0.3, 0.7, 0.2, 0.5, 0.3, 4, 1, 0.5, 1, 2, 3};
        double[] weights = {1, -2, 0.5, 3, 0, 1.5};
        // Shares can only move so that they still sum to 1.
        double[] direction = {1, -1, 0.5, 1, -1.5, 2, -1, 3, 0.5, 1, -2};
        double[] slopes = new double[inputs.length];
        assertThat(block.pullBack(inputs, weights, slopes)).isTrue();
        DoubleUnaryOperator along = step -> {
            double[] outputs = new double[6];
            block.apply(
                    IntStream.range(0, inputs.length)
                            .mapToDouble(i -> inputs[i] + step * direction[i])
                            .toArray(),
                    outputs);
            return IntStream.range(0, 6)
                    .mapToDouble(i -> outputs[i] * weights[i])
                    .sum();
        };
        assertThat(IntStream.range(0, inputs.length)
                        .mapToDouble(i -> slopes[i] * direction[i])
                        .sum())
                .isCloseTo((along.applyAsDouble(1e-5) - along.applyAsDouble(-1e-5)) / 2e-5, within(1e-6));
    }
}
