package io.github.hiv4j.study.atlanta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Values;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectTest {
    @Test
    void constantRunsGiveThePlainRatios() {
        Effect effect =
                new Effect(Values.of(200, 200), Values.of(150, 150), Values.of(1000, 1000), Values.of(6000, 6000), 1);

        assertThat(effect.averted().monteCarlo()).isEqualTo(Interval.of(25, 25, 25));
        assertThat(effect.numberNeededToTest().orElseThrow().repaired()).isEqualTo(Interval.of(100, 100, 100));
        assertThat(effect.meanNumberNeededToTest()).isEqualTo(100);
    }

    @Test
    void nothingAvertedHasNoNumberNeededToTest() {
        assertThat(new Effect(Values.of(9), Values.of(9), Values.of(1), Values.of(2), 1).numberNeededToTest())
                .isEmpty();
    }

    @Test
    void theMonteCarloIntervalCoversTheTruthAndTheAuthorsKindDoesNot() {
        java.util.Random random = new java.util.Random(1);
        int[] covered = new int[2];
        for (int study = 0; study < 60; study++) {
            Values base = Values.of(DoubleStream.generate(() -> random.nextGaussian(1000, 45))
                    .limit(50)
                    .toArray());
            Values scenario = Values.of(DoubleStream.generate(() -> random.nextGaussian(800, 40))
                    .limit(50)
                    .toArray());
            Effect.Estimate averted = new Effect(base, scenario, base, base, study).averted();
            covered[0] += averted.monteCarlo().contains(20) ? 1 : 0;
            covered[1] += averted.repaired().contains(20) ? 1 : 0;
        }

        assertThat(covered[0]).isGreaterThanOrEqualTo(53);
        assertThat(covered[1]).isLessThan(53);
    }

    @ParameterizedTest
    @CsvSource({
        "incidence_per_100py, black, 2.4, 250, 0.24",
        "incidence_per_100py, all, 0.14, 250, 0.03",
        "pia_pct, hispanic, 50, 250, 8",
        "pia_pct, all, 50, 9, 12",
        "diagnosis_delay_years, white, 2, 250, 0.3",
        "diagnosed_pct, white, 90, 16, 2.98"
    })
    void tolerances(String measure, String group, double median, int runs, double expected) {
        assertThat(Tolerance.of(measure, group, Interval.of(median, median - 1, median + 1), runs))
                .isCloseTo(expected, within(1e-12));
    }
}
