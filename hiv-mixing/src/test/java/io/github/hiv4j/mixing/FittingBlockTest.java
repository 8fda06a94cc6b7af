package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittingBlockTest {
    private static final int SIZE = 12;
    private static final List<String> AGES =
            IntStream.range(0, SIZE).mapToObj(Integer::toString).toList();

    /** Odds that fall with the gap in age, and the margins of a table that they can fit. One age is empty, one tiny. */
    private record Case(List<double[]> rowsOfOdds, List<double[]> margins) {
        static Case of(long seed, int widestGap) {
            Random random = new Random(seed);
            double[][] odds = new double[SIZE][SIZE];
            double[][] margins = new double[2][SIZE];
            double total = 0;
            for (int i = 0; i < SIZE; i++) {
                for (int j = 0; j < SIZE; j++) {
                    odds[i][j] = Math.abs(i - j) > widestGap ? 0 : Math.exp(-0.3 * (j - i - 1) * (j - i - 1)) + 0.005;
                    double formed = odds[i][j] * Math.exp(random.nextGaussian()) * (i == 0 ? 0 : i == 11 ? 1e-9 : 1);
                    margins[0][i] += formed;
                    margins[1][j] += formed;
                    total += formed;
                }
            }
            for (double[] margin : margins) {
                for (int i = 0; i < SIZE; i++) {
                    margin[i] /= total;
                }
            }
            return new Case(List.of(odds), List.of(margins));
        }

        double[][] odds() {
            return rowsOfOdds.toArray(new double[0][]);
        }

        double[] inputs() {
            List<double[]> all = new ArrayList<>(margins);
            all.addAll(rowsOfOdds);
            return all.stream().flatMapToDouble(Arrays::stream).toArray();
        }
    }

    private final FittingBlock block = new FittingBlock(AGES, AGES);

    private double[] fitted(double[] inputs) {
        double[] outputs = new double[SIZE * SIZE];
        block.apply(inputs, outputs);
        return outputs;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, SIZE})
    void theFitIsThatOfPlainPassesWhateverCameBefore(int widestGap) {
        for (int seed = 0; seed < 20; seed++) {
            Case given = Case.of(seed, widestGap);
            double[] plain = ProportionalFit.of(
                            LabelledMatrix.of(AGES, given.odds()), given.margins.get(0), given.margins.get(1))
                    .matrix()
                    .toEjml()
                    .data;
            double[] fresh = new double[plain.length];
            new FittingBlock(AGES, AGES).apply(given.inputs(), fresh);
            assertThat(fitted(given.inputs())).isEqualTo(fresh).containsExactly(plain, within(1e-10));
        }
    }

    @Test
    void newtonsMethodTakesAFewPassesWhereAloneTheyTakeHundreds() {
        Case given = Case.of(1, 2);
        Scaling scaling = new Scaling(given.odds(), given.margins.get(0), given.margins.get(1));
        List<Double> plain = new ArrayList<>();
        List<Double> accelerated = new ArrayList<>();
        assertThat(scaling.converge(1e-12, 10_000, false, AGES, AGES, plain::add))
                .isEmpty();
        assertThat(scaling.converge(1e-12, 10_000, true, AGES, AGES, accelerated::add))
                .isEmpty();
        assertThat(plain).hasSizeGreaterThan(100);
        assertThat(accelerated).hasSizeLessThan(12);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, SIZE})
    void slopesMatchDifferences(int widestGap) {
        double[] inputs = Case.of(2, widestGap).inputs();
        double[] weights = new Random(3).doubles(SIZE * SIZE).toArray();
        double[] slopes = new double[inputs.length];
        assertThat(block.pullBack(inputs, weights, slopes)).isTrue();
        double before = weighted(weights, inputs);
        double step = 1e-7;
        for (int k = 0; k < inputs.length; k++) {
            // A share is moved from the middle age of the same side, so that both sides still add up to 1.
            boolean isShare = k < 2 * SIZE;
            int middle = k / SIZE * SIZE + SIZE / 2;
            double[] moved = inputs.clone();
            moved[k] += step;
            moved[middle] -= isShare ? step : 0;
            assertThat(slopes[k] - (isShare ? slopes[middle] : 0))
                    .as("input %d", k)
                    .isCloseTo((weighted(weights, moved) - before) / step, within(1e-4));
        }
    }

    private double weighted(double[] weights, double[] inputs) {
        double[] table = fitted(inputs);
        return IntStream.range(0, table.length)
                .mapToDouble(k -> weights[k] * table[k])
                .sum();
    }
}
