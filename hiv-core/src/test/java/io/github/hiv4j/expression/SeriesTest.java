package io.github.hiv4j.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static double at(Expression series, double year) {
        return series.valueAt(year, ParameterSet.defaults());
    }

    @Test
    void endValuesHold() {
        for (Series empty : List.of(Series.linear(), Series.monotoneCubic())) {
            Series series = empty.at(2000, 1).at(2010, 3).at(2012, 7);
            assertThat(new double[] {at(series, 1900), at(series, 2010), at(series, 2100)})
                    .containsExactly(new double[] {1, 3, 7}, within(1e-12));
        }
    }

    @Test
    void aStepTakesItsNewValueAtItsInstant() {
        Series steps = Series.steps(1).at(2010, 3);
        assertThat(new double[] {at(steps, 2009.999), at(steps, 2010)}).containsExactly(1, 3);
    }

    @Test
    void linesAreStraight() {
        assertThat(at(Series.linear().at(2000, 1).at(2010, 3), 2002.5)).isCloseTo(1.5, within(1e-12));
    }

    @Property(tries = 30, seed = "1")
    void aMonotoneCubicStaysBetweenItsNeighbours(@ForAll long seed) {
        double[] values = new SplittableRandom(seed)
                .doubles(5)
                .map(x -> Math.floor(20 * x * x * x))
                .toArray();
        Series series = Series.monotoneCubic();
        for (int i = 0; i < values.length; i++) {
            series = series.at(i * i, values[i]);
        }
        for (double year = 0; year < 16; year += 0.37) {
            int i = (int) Math.sqrt(year);
            assertThat(at(series, year))
                    .isBetween(Math.min(values[i], values[i + 1]) - 1e-9, Math.max(values[i], values[i + 1]) + 1e-9);
        }
    }

    @Test
    void ratesFromOtherForms() {
        assertThat(at(Rate.meanMonths(4), 0)).isCloseTo(3, within(1e-12));
        assertThat(at(Rate.fromProbability(0.2, 0.5), 0)).isCloseTo(-2 * Math.log(0.8), within(1e-12));
    }
}
