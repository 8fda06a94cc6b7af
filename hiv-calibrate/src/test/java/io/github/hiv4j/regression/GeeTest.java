package io.github.hiv4j.regression;

import static io.github.hiv4j.regression.Expected.column;
import static io.github.hiv4j.regression.Expected.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Values;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GeeTest {
    private final List<Map<String, String>> data = Expected.rows("data.csv");

    private Gee model(String outcome) {
        return Gee.of(column(data, outcome))
                .predictor("a", column(data, "a"))
                .predictor("b", column(data, "b"))
                .modifier("c", column(data, "c"))
                .interaction("a", "c");
    }

    @Test
    void agreesWithGeepackWhateverTheOrderOfRows() {
        Collections.shuffle(data, new Random(1));
        List<Map<String, String>> expected = Expected.rows("gee.csv");
        assertThat(expected).hasSize(36);
        for (Map<String, String> row : expected) {
            Gee gee = model(row.get("outcome"))
                    .family(Family.valueOf(row.get("family").toUpperCase(Locale.ROOT)));
            if (!row.get("working").equals("rows")) {
                gee = gee.clusters(data.stream().map(r -> r.get("cluster")).toList());
            }
            Estimates fit = (row.get("working").equals("exchangeable") ? gee.exchangeable() : gee).fit();
            String term = row.get("term");
            assertThat(fit.coefficient(term).estimate()).as("%s", row).isCloseTo(number(row, "estimate"), within(1e-7));
            assertThat(fit.standardError(term)).as("%s", row).isCloseTo(number(row, "standard_error"), within(1e-7));
            assertThat(fit.pValue(term)).isCloseTo(number(row, "p_value"), within(1e-6));
            assertThat(fit.correlation()).isCloseTo(number(row, "correlation"), within(1e-7));
            assertThat(fit.coefficient(term).upper() - fit.coefficient(term).estimate())
                    .isCloseTo(1.959964 * number(row, "standard_error"), within(1e-6));
        }
    }

    @Test
    void standardisesOverTheRowsUsedAndThenMultiplies() {
        // Without the fourth row a and b standardise to (-1, 0, 1) and (1, -1, 0), and y is 2 a + 3 a b.
        Estimates fit = Gee.of(Values.of(-5, 0, 2, Double.NaN))
                .predictor("a", Values.of(10, 20, 30, 99))
                .modifier("b", Values.of(7, 3, 5, 99))
                .interaction("a", "b")
                .withoutIntercept()
                .standardised()
                .fit();
        assertThat(fit.terms()).containsExactly("a", "a:b");
        assertThat(fit.coefficient("a").estimate()).isCloseTo(2, within(1e-12));
        assertThat(fit.coefficient("a:b").estimate()).isCloseTo(3, within(1e-12));
        assertThat(fit.coefficient("a").failedRuns()).isEqualTo(1);
    }

    @Test
    void clustersOfEqualSizeGiveTheErrorOfTheirMeans() {
        // The clusters' means are 2, 4 and 9.
        Estimates fit = Gee.of(Values.of(1, 3, 4, 4, 8, 10)).clustersOf(2).fit();
        assertThat(fit.standardError(Gee.INTERCEPT)).isCloseTo(Math.sqrt(9 + 1 + 16) / 3, within(1e-12));
    }

    @Test
    void refusesWhatCannotBeEstimated() {
        assertThatThrownBy(() -> model("y")
                        .predictor("twice", column(data, "a").times(2))
                        .fit())
                .hasMessageContaining("'twice' adds nothing");
        assertThatThrownBy(() ->
                        model("y").predictor("zero", column(data, "a").times(0)).fit())
                .hasMessageContaining("'zero' adds nothing");
        assertThatThrownBy(() -> model("y").clustersOf(data.size()).fit()).hasMessageContaining("1 clusters");
        assertThatThrownBy(() -> model("y").family(Family.BINOMIAL).fit()).hasMessageContaining("does not allow");
        assertThatThrownBy(() -> model("y").predictor("d", Values.of(1))).hasMessageContaining("has 1 rows");
        assertThatThrownBy(() -> model("y").interaction("a", "z")).hasMessageContaining("no variable 'z'");
        assertThatThrownBy(() -> Gee.of(Values.of(0, 0, 0, 1, 1, 1))
                        .predictor("x", Values.of(1, 2, 3, 4, 5, 6))
                        .family(Family.BINOMIAL)
                        .fit())
                .isInstanceOf(BadInputException.class);
    }
}
