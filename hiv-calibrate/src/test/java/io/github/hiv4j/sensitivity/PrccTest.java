package io.github.hiv4j.sensitivity;

import static io.github.hiv4j.regression.Expected.column;
import static io.github.hiv4j.regression.Expected.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.regression.Expected;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PrccTest {
    private final List<Map<String, String>> data = Expected.rows("data.csv");
    private final List<ParameterSet> sets = data.stream()
            .map(row -> ParameterSet.of(
                    Map.of("a", number(row, "a"), "b", number(row, "b"), "c", number(row, "c"), "fixed", 1.0)))
            .toList();

    @Test
    void agreesWithEpiROnDataWithTies() {
        Prcc prcc = Prcc.of(sets, column(data, "y"));
        assertThat(prcc.ranked()).containsExactlyInAnyOrder("a", "b", "c");
        for (Map<String, String> row : Expected.rows("prcc.csv")) {
            assertThat(prcc.coefficient(row.get("input")).estimate()).isCloseTo(number(row, "prcc"), within(1e-12));
            assertThat(prcc.pValue(row.get("input"))).isCloseTo(number(row, "p_value"), withinPercentage(1e-4));
        }
    }

    @Test
    void intervalsCoverTheTrueValue() {
        // For normal variables a rank correlation is (6 / pi) asin(r / 2); here each input has r = 1 / sqrt(3).
        double rank = 6 / Math.PI * Math.asin(0.5 / Math.sqrt(3));
        double truth = rank / Math.sqrt(1 - rank * rank);
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Supplier<Values> noise = () -> Values.of(
                    DoubleStream.generate(random::nextGaussian).limit(100).toArray());
            Values a = noise.get();
            Values b = noise.get();
            Prcc prcc = Prcc.of(Map.of("a", a, "b", b), a.plus(b).plus(noise.get()));
            covered += prcc.coefficient("a").contains(truth) ? 1 : 0;
        }
        assertThat(covered).isBetween(925, 975);
    }

    @Test
    void anOutcomeThatFollowsOneInputGivesOneAndZeros() {
        Prcc prcc = Prcc.of(sets, column(data, "b").map(b -> Math.exp(-b)));
        assertThat(prcc.coefficient("b")).isEqualTo(Interval.of(-1, -1, -1));
        assertThat(prcc.coefficient("a").estimate()).isZero();
    }

    @Test
    void countsFailedRunsAndKeepsTheRestPaired() {
        Prcc prcc = Prcc.of(sets, column(data, "b").map(Math::sqrt));
        assertThat(prcc.failedRuns())
                .isEqualTo(sets.stream().filter(set -> set.get("b") < 0).count());
        assertThat(prcc.coefficient("b").estimate()).isEqualTo(1);
    }

    @Test
    void refusesWhatHasNoCoefficient() {
        Values y = column(data, "y");
        Values b = column(data, "b");
        assertThatThrownBy(() -> Prcc.of(sets, List.of("a", "fixed"), y)).hasMessageContaining("'fixed' is 1");
        assertThatThrownBy(() -> Prcc.of(sets, y.times(0))).hasMessageContaining("The outcome is");
        assertThatThrownBy(() -> Prcc.of(Map.of("b", b, "e", b.map(Math::exp)), y))
                .hasMessageContaining("cannot be told apart");
        assertThatThrownBy(() -> Prcc.of(sets.subList(0, 4), Values.of(1, 2, 3, 4)))
                .hasMessageContaining("at least 6");
        assertThatThrownBy(() -> Prcc.of(sets, Values.of(1, 2))).hasMessageContaining("Cannot pair");
    }
}
