package io.github.hiv4j.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.result.Values;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CostEffectivenessTest {
    private static Option option(String name, double cost, double burden) {
        return new Option(name, Values.of(cost), Values.of(burden));
    }

    @Test
    void removesStronglyAndExtendedlyDominatedOptions() {
        CostEffectiveness result = CostEffectiveness.of(List.of(
                option("best", 1000, 60),
                option("none", 0, 100),
                option("wasteful", 500, 85),
                option("cheap", 100, 80),
                option("same", 100, 80),
                option("halfway", 600, 75),
                option("further", 800, 71)));
        assertThat(result.frontier()).containsExactly("none", "cheap", "same", "best");
        assertThat(result.standing("wasteful")).isEqualTo(Standing.DOMINATED);
        assertThat(result.standing("halfway")).isEqualTo(Standing.EXTENDEDLY_DOMINATED);
        assertThat(result.standing("further")).isEqualTo(Standing.EXTENDEDLY_DOMINATED);
        assertThat(result.ratio("none")).isEmpty();
        assertThat(result.ratio("halfway")).isEmpty();
        assertThat(result.ratio("same")).hasValue(5);
        assertThat(result.ratio("best")).hasValue(45);
        assertThat(result.acceptability("cheap", 10)).isEqualTo(0.5);
    }

    @Test
    void theFrontierIsJustTheOptionsThatAreBestAtSomePrice() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            CostEffectiveness result = CostEffectiveness.of(IntStream.range(0, 8)
                    .mapToObj(i -> option("o" + i, random.nextDouble(), random.nextDouble()))
                    .toList());
            List<String> frontier = result.frontier();
            assertThat(result.best(0)).isEqualTo(frontier.get(0));
            assertThat(result.best(1e9)).isEqualTo(frontier.get(frontier.size() - 1));
            for (int i = 1; i < frontier.size(); i++) {
                double ratio = result.ratio(frontier.get(i)).orElseThrow();
                assertThat(result.best(ratio * (1 - 1e-9))).isEqualTo(frontier.get(i - 1));
                assertThat(result.best(ratio * (1 + 1e-9))).isEqualTo(frontier.get(i));
            }
        }
    }

    @Test
    void acceptabilityCountsPairedRunsAndLeavesOutFailuresEverywhere() {
        // The programme costs 100 and averts 1, 2, 4 and 9 in the valid runs.
        CostEffectiveness result = CostEffectiveness.of(List.of(
                new Option("base", Values.of(0, 0, 0, 0, 0), Values.of(10, 20, 999, 30, 40)),
                new Option("programme", Values.of(100, 100, Double.NaN, 100, 100), Values.of(9, 18, 0, 26, 31))));
        assertThat(result.failedRuns()).isEqualTo(1);
        assertThat(result.ratio("programme")).hasValue(25);
        assertThat(result.acceptabilityCurves(0, 20, 30, 60, 200)
                        .filter(row -> row.text("option").equals("programme"))
                        .rows())
                .extracting(row -> row.number("acceptability"))
                .containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
        assertThat(result.valueOfInformation(30)).isEqualTo((70 + 40) / 4.0);
        assertThatThrownBy(() -> result.best(-1)).hasMessageContaining("willingness to pay is -1");
    }
}
