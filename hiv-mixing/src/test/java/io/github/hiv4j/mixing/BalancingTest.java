package io.github.hiv4j.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BalancingTest {
    private static final Dimension GROUP = Dimension.of("group", "1", "2", "3");
    private static final List<Balancing> RULES = List.of(
            Balancing.arithmeticMean(),
            Balancing.geometricMean(),
            Balancing.harmonicMean(),
            Balancing.cutLargerSide(),
            Balancing.compromise(GROUP.is("1"), 0.3));

    private static double[] cells(BalanceReport report) {
        return report.balanced().toEjml().data;
    }

    @Property(tries = 40, seed = "1")
    void bothSidesCountTheSamePartnerships(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] offered = random.doubles(3, 0, 1e6).map(x -> x < 2e5 ? 0 : x).toArray();
        DMatrixRMaj shares = new DMatrixRMaj(3, 3);
        for (int i = 0; i < 3; i++) {
            double[] row = random.doubles(3).map(x -> x < 0.2 ? 0 : x).toArray();
            row[i] += 0.01;
            for (int j = 0; j < 3; j++) {
                shares.set(i, j, row[j] / Arrays.stream(row).sum());
            }
        }
        for (Balancing rule : RULES) {
            DMatrixRMaj balanced = rule.balance(shares, offered).balanced().toEjml();
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    assertThat(balanced.get(i, j)).isFinite().isNotNegative();
                    assertThat(offered[i] * balanced.get(i, j))
                            .isCloseTo(offered[j] * balanced.get(j, i), within(1e-6));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,700", "1,632.4555320337", "2,571.4285714286", "3,400", "4,526.5528817337"})
    void eachRuleMeetsWhereItShould(int rule, double formed) {
        DMatrixRMaj shares = new DMatrixRMaj(new double[][] {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}});
        assertThat(1000
                        * RULES.get(rule)
                                .balance(shares, 1000, 400, 1)
                                .balanced()
                                .get("1", "2"))
                .isCloseTo(formed, within(1e-6));
    }

    @Test
    void whatIsCutMovesInsideTheGroup() {
        DMatrixRMaj shares = new DMatrixRMaj(new double[][] {{0.5, 0.3, 0.2}, {0.2, 0.5, 0.3}, {0.1, 0.1, 0.8}});
        BalanceReport report = Balancing.cutLargerSide().balance(shares, 1200, 3000, 4000);
        assertThat(cells(report))
                .containsExactly(new double[] {0.5, 0.3, 0.2, 0.12, 0.746667, 0.133333, 0.06, 0.1, 0.84}, within(1e-6));
        assertThat(report.partnerFactor("2")).isCloseTo(1, within(1e-12));
        assertThat(report.shareChanged()).isCloseTo(2 * (240 + 500 + 160) / 8200.0, within(1e-12));
    }

    @Test
    void rolesAreSolvedOrRefused() {
        DMatrixRMaj held = new DMatrixRMaj(new double[][] {{0.18, 0, 0.08}, {0, 0, 0}, {0, 0, 0.8909422492}});
        assertThat(cells(Balancing.byRole().balance(held, 368, 303, 329)))
                .containsExactly(
                        new double[] {0.18, 0.74, 0.08, 0.898746, 0.08, 0.021254, 0.089483, 0.019574, 0.890942},
                        within(1e-6));
        assertThatThrownBy(() -> Balancing.byRole().balance(held, 368, 270, 329))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("-0.032");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-13, -1e-13})
    void whatRoundingLeavesInAnEmptiedGroupIsNobodysPartner(double left) {
        DMatrixRMaj shares = new DMatrixRMaj(new double[][] {{0.5, 0.5}, {0.5, 0.5}});
        assertThat(cells(Balancing.arithmeticMean().balance(shares, 1000, left)))
                .containsExactly(new double[] {0.5, 0, 0, 0}, within(1e-12));
    }
}
