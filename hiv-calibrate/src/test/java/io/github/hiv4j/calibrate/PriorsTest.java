package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorsTest {
    private static final Priors CUBE =
            Priors.of(Toy.of(Toy.UNIT, Toy.UNIT, Toy.UNIT).parameters());

    private static double[] column(List<ParameterSet> sets, String name) {
        return sets.stream().mapToDouble(set -> set.get(name)).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 256, 257, 1000})
    void aLatinHypercubeHasOneDrawInEachStratum(int count) {
        Distribution gamma = Distribution.gamma(2, 3);
        List<ParameterSet> sets = Priors.of(Toy.of(gamma).parameters()).sample(Design.LATIN_HYPERCUBE, count, 3);
        assertThat(sets.stream()
                        .mapToInt(set -> (int) (count * gamma.cdf(set.get("x0"))))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, count).toArray());
    }

    @Test
    void aLatinHypercubesColumnsAreUnrelated() {
        List<ParameterSet> sets = CUBE.sample(Design.LATIN_HYPERCUBE, 10_000, 1);
        int[] cells = new int[100];
        sets.forEach(set -> cells[10 * (int) (10 * set.get("x0")) + (int) (10 * set.get("x2"))]++);
        // The 0.1% and 99.9% points of chi-squared with 81 degrees of freedom.
        assertThat(Arrays.stream(cells)
                        .mapToDouble(n -> (n - 100.0) * (n - 100) / 100)
                        .sum())
                .isBetween(47.3, 126.1);
    }

    @Test
    void sobolPointsFillEveryBox() {
        List<ParameterSet> sets = CUBE.sample(Design.SOBOL, 256, 5);
        for (int across = 1; across <= 256; across *= 2) {
            int columns = across;
            assertThat(sets.stream()
                            .map(set ->
                                    List.of((int) (columns * set.get("x0")), (int) (256.0 / columns * set.get("x1")))))
                    .doesNotHaveDuplicates();
        }
        assertThat(sets).isNotEqualTo(CUBE.sample(Design.SOBOL, 256, 6));
    }

    @Test
    void aConstraintRedrawsOnlyItsBlock() {
        List<ParameterSet> sets = CUBE.constrain("order", List.of("x0", "x1"), set -> set.get("x0") < set.get("x1"))
                .sample(Design.LATIN_HYPERCUBE, 4000, 1);
        assertThat(sets).allMatch(set -> set.get("x0") < set.get("x1"));
        assertThat(Values.of(column(sets, "x0")).mean()).isCloseTo(1 / 3.0, within(0.012));
        assertThat(column(sets, "x2")).isEqualTo(column(CUBE.sample(Design.LATIN_HYPERCUBE, 4000, 1), "x2"));
    }

    @Test
    void aConstraintThatNoDrawMeetsNamesItsParameters() {
        Calibration hopeless = Toy.of(Toy.UNIT, Toy.UNIT)
                .fitting(Target.range("y0", 0, 0, 1))
                .constrain("sum", List.of("x0", "x1"), set -> set.get("x0") + set.get("x1") > 2);
        assertThatThrownBy(hopeless::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'sum'", "x0 ~", "x1 ~");
        assertThatThrownBy(() -> hopeless.fix("xO", 1)).hasMessageContainingAll("xO", "x0");
    }

    @Test
    void fittedSetsCarryWhatWasFixed() {
        Fit fit = Toy.of(Toy.UNIT, Toy.UNIT)
                .fitting(Target.range("y1", 0, 0.8, 1))
                .fix("x1", 0.9)
                .prior("x0", Distribution.uniform(2, 3))
                .method(Method.filter(20))
                .run();
        assertThat(fit.draws()).isEqualTo(20);
        assertThat(fit.sets()).allMatch(set -> set.get("x1") == 0.9 && set.get("x0") > 2);
    }
}
