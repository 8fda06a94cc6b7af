package io.github.hiv4j.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private static void agree(
            DoubleUnaryOperator ours, DoubleUnaryOperator exact, double least, double most, double ulps) {
        SplittableRandom random = new SplittableRandom(1);
        double worst = 0;
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(least, most) * (i % 2 == 0 ? 1 : Math.exp(-40 * random.nextDouble()));
            double expected = exact.applyAsDouble(x);
            worst = Math.max(worst, Math.abs(ours.applyAsDouble(x) - expected) / Math.ulp(expected));
        }
        assertThat(worst).isLessThan(ulps);
        for (double x : new double[] {
            0, -1, -2, 1, 1e-320, 1e308, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
        }) {
            double expected = exact.applyAsDouble(x);
            double got = ours.applyAsDouble(x);
            assertThat(Double.compare(got, expected) == 0 || Math.abs(got - expected) <= ulps * Math.ulp(expected))
                    .as("at %s", x)
                    .isTrue();
        }
    }

    @Test
    void seriesAreGoodToAFewUnitsInTheLastPlace() {
        agree(Elementary::expm1, StrictMath::expm1, -6, 6, 32);
        agree(Elementary::log1p, StrictMath::log1p, -1, 3, 8);
        agree(Elementary::log, StrictMath::log, 0, 3, 8);
    }
}
