package io.github.hiv4j.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.random.RandomStreams;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

class DiscreteSamplersTest {
    private static final int DRAWS = 50_000;
    private final UniformRandomProvider random = RandomStreams.of(1, 0, "test");

    /** Kolmogorov's test at 0.1%. */
    private static void assertFollows(DoubleSupplier draw, IntToDoubleFunction cdf) {
        double[] draws = DoubleStream.generate(draw).limit(DRAWS).sorted().toArray();
        for (int i = 0; i < DRAWS; i++) {
            if (i == DRAWS - 1 || draws[i] < draws[i + 1]) {
                assertThat((i + 1.0) / DRAWS)
                        .isCloseTo(cdf.applyAsDouble((int) draws[i]), within(1.95 / Math.sqrt(DRAWS)));
            }
        }
    }

    @Test
    void binomialDrawsFollowTheirLaw() {
        for (double[] law : new double[][] {{1, 0.3}, {10, 0.9}, {21, 0.5}, {1e6, 5e-6}, {1e6, 1.1e-5}, {5000, 0.7}}) {
            assertFollows(
                    () -> DiscreteSamplers.binomial(random, law[0], law[1]),
                    new BinomialDistribution((int) law[0], law[1])::cumulativeProbability);
        }
    }

    @Test
    void poissonDrawsFollowTheirLaw() {
        for (double mean : new double[] {0.2, 9.9, 10, 3000}) {
            assertFollows(
                    () -> DiscreteSamplers.poisson(random, mean), new PoissonDistribution(mean)::cumulativeProbability);
        }
    }
}
