package io.github.hiv4j.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.input.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionTest {
    static Stream<Distribution> all() {
        return Stream.of(
                        "uniform(-1, 3)",
                        "normal(54700, 4000)",
                        "lognormal(0.3, 0.8)",
                        "beta(0.5, 0.7)",
                        "beta_proportion(0.321, 18172)",
                        "beta_proportion(0.059, 30)",
                        "gamma(0.2, 3)",
                        "gamma_mean_variance(0.00075, 4.2E-8)",
                        "gamma_interval(5.3, 1, 13)",
                        "ratio_of_proportions(0.61, 99, 0.388, 9843)",
                        "truncated(normal(0, 1), 9, Infinity)",
                        "truncated(gamma(2, 3), 1, 7)")
                .map(Distribution::parse);
    }

    @ParameterizedTest
    @MethodSource("all")
    void quantileDensitySlopeMeanAndTextAgree(Distribution distribution) {
        for (double share : new double[] {1e-4, 0.025, 0.3, 0.5, 0.77, 0.999}) {
            double x = distribution.quantile(share);
            assertThat(distribution.cdf(x)).isCloseTo(share, withinPercentage(1e-6));
            double h = distribution.quantile(share + 1e-4 * Math.min(share, 1 - share)) - x;
            assertThat((distribution.cdf(x + h) - distribution.cdf(x - h)) / (2 * h))
                    .isCloseTo(Math.exp(distribution.logDensity(x)), withinPercentage(0.01));
            double slope = (distribution.logDensity(x + h) - distribution.logDensity(x - h)) / (2 * h);
            assertThat(distribution.logDensitySlope(x)).isCloseTo(slope, within(1e-5 * Math.abs(slope) + 1e-10 / h));
        }
        double mean = IntStream.range(0, 20_000)
                .mapToDouble(i -> distribution.quantile((i + 0.5) / 20_000))
                .average()
                .orElseThrow();
        assertThat(distribution.mean()).isCloseTo(mean, withinPercentage(0.05));
        assertThat(Distribution.parse(distribution.toString())).isEqualTo(distribution);
        assertThat(distribution.cdf(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(distribution.cdf(Double.POSITIVE_INFINITY)).isOne();
        assertThat(distribution.logDensity(distribution.lower() - 1))
                .isNegative()
                .isInfinite();
    }

    // From R 4: qnorm, qlnorm, qbeta and qgamma, and the matching log densities.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal(1, 2) | 1e-20 | -17.524680179597 | -44.507557683308
            lognormal(1, 2) | 1e-20 | 2.4497857318775e-08 | -26.982877503711
            beta(1.8, 1.2) | 1e-20 | 6.6945087082718e-12 | -19.734181673615
            beta(5833, 12339) | 1e-20 | 0.2895018648251 | -38.109778739952
            gamma(1.3, 3) | 1e-20 | 1.3932092662775e-15 | -11.582171111065
            gamma(1e+06, 1) | 1e-20 | 990765.90325828 | -50.715978754817
            normal(1, 2) | 0.975 | 4.9199279690801 | -3.5328151241117
            lognormal(1, 2) | 0.975 | 136.99274511762 | -8.4527430931918
            beta(1.8, 1.2) | 0.975 | 0.97322600681507 | 0.10382913389498
            beta(5833, 12339) | 0.975 | 0.32779452439683 | 2.8186186844237
            gamma(1.3, 3) | 0.975 | 12.881331332591 | -4.8470645527244
            gamma(1e+06, 1) | 0.975 | 1001960.9109655 | -9.7487291376435
            gamma(0.01, 1) | 0.1 | 5.6607381470622e-101 | 223.91978481503
            beta(0.02, 0.03) | 0.5 | 0.00010476497923955 | 4.55872045816
            beta(0.5, 1e+05) | 0.999 | 5.4136500764203e-05 | 4.682355012263
            beta(3000, 0.5) | 0.001 | 0.99819688284422 | 1.1774669134176
            """)
    void matchesR(String text, double share, double quantile, double logDensity) {
        Distribution distribution = Distribution.parse(text);
        assertThat(distribution.quantile(share)).isCloseTo(quantile, withinPercentage(1e-7));
        assertThat(distribution.logDensity(quantile)).isCloseTo(logDensity, within(1e-7));
    }

    @Test
    void intervalsKeepTheirMeanAndWidth() {
        for (Distribution distribution : List.of(
                Distribution.normalFromInterval(0.2, 0.05, 0.45),
                Distribution.logNormalFromInterval(0.2, 0.05, 0.45),
                Distribution.betaFromInterval(0.2, 0.05, 0.45),
                Distribution.gammaFromInterval(0.2, 0.05, 0.45))) {
            assertThat(distribution.mean()).isCloseTo(0.2, within(1e-12));
            assertThat(distribution.quantile(0.975) - distribution.quantile(0.025))
                    .isCloseTo(0.4, within(1e-9));
        }
    }

    @Test
    void textKeepsEveryDigitAndForgivesCaseAndSpaces() {
        assertThat(Distribution.uniform(0.1 + 0.2, 1200)).hasToString("uniform(0.30000000000000004, 1200)");
        assertThat(Distribution.parse(" Log-Normal ( 1e-1;2 ) ")).isEqualTo(Distribution.logNormal(0.1, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform(2, 1)                   | lower below the upper
            uniform(0,1, 0,6)               | has 4 numbers
            uniform(0,1; 0,6)               | '0,1' where a number belongs
            normal(1, 0)                    | standard deviation above 0
            gama(1, 2)                      | Did you mean 'gamma'
            beta_proportion(12, 100)        | between 0 and 1
            gamma_interval(1, 0, 100)       | so wide an interval
            truncated(beta(1, 2), 2, 3)     | cuts off the whole
            0.5                             | is not a distribution
            """)
    void refusesWhatIsNoDistribution(String text, String message) {
        assertThatThrownBy(() -> Distribution.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
