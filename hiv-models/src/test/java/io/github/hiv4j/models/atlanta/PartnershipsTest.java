package io.github.hiv4j.models.atlanta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.network.Diagnostics;
import io.github.hiv4j.result.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartnershipsTest {
    private static final ParameterSet DEFAULTS = ParameterSet.defaults();

    /** The reference coefficients come from a separate fit by simulation, so they carry its noise. Its targets count fractions of men. */
    @Test
    void targetsAndCoefficientsMatchASeparateFit() {
        Table ours = Atlanta.networkFit(DEFAULTS).coefficients();
        List<Table.Row> reference = DataFile.resource(PartnershipsTest.class, "network_targets.csv")
                .table()
                .filter(row -> row.number("target_n10000") > 0)
                .rows();

        assertThat(ours.filter(row -> row.number("target") > 0).rows()).hasSameSizeAs(reference);
        for (Table.Row expected : reference) {
            Table.Row row = ours.filter(found -> found.text("layer").equals(expected.text("network"))
                            && found.text("term").equals(term(expected)))
                    .rows()
                    .get(0);
            assertThat(row.number("target"))
                    .as(row.toString())
                    .isCloseTo(expected.number("target_n10000"), withinPercentage(0.2));
            assertThat(row.number("coefficient"))
                    .as(row.toString())
                    .isCloseTo(
                            Double.parseDouble(expected.text("static_coefficient")),
                            within(0.5 * row.number("standard_error")));
        }
    }

    private static String term(Table.Row row) {
        String level = row.has("level") ? "." + row.text("level") : "";
        String others = Map.of("main", "casual", "casual", "main", "onetime", "main_casual")
                .get(row.text("network"));
        return switch (row.text("term")) {
            case "age_match" -> "node_match.age_group" + level;
            case "race_match" -> "node_match.race";
            case "age_ends" -> "node_factor.age_group" + level;
            case "race_ends" -> "node_factor.race" + level;
            case "risk_ends" -> "node_factor.risk_quintile" + level;
            case "cross_ends" -> "node_factor." + others + "_degree" + level;
            default -> row.text("term");
        };
    }

    @Test
    void dissolutionIsCorrectedForDepartures() {
        Table.Row main = Partnerships.network(DEFAULTS)
                .dissolution(52)
                .filter(row ->
                        row.text("layer").equals("main") && row.text("ties").equals("edges"))
                .rows()
                .get(0);

        assertThat(main.number("ending_probability")).isCloseTo(0.0036365, within(1e-7));
    }

    /** Five populations are too few: which of 460 Hispanic men are at high risk moves their mean contacts by 4%. */
    @Test
    @Tag("slow")
    void twentyPopulationsHoldTheTargetsFor2000Weeks() {
        Table table = Diagnostics.of(Atlanta.networkFit(DEFAULTS), Men.cohort())
                .runs(20)
                .ticks(2000)
                .run()
                .table();

        assertThat(table.filter(row -> row.has("difference_pct")).rows())
                .hasSize(58)
                .allSatisfy(row -> assertThat(row.number("difference_pct"))
                        .as(row.toString())
                        .isCloseTo(0, within(row.text("statistic").equals("edges") ? 3.0 : 7.0)));
        assertThat(table.filter(row -> row.number("target") == 0).rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("simulated")).isZero());
    }

    @ParameterizedTest
    @CsvSource({"main_mean_degree, 2.5, limit of 10000", "max_degree.main, 1.5, whole number"})
    void impossibleTargetsAreRefused(String name, double value, String message) {
        assertThatThrownBy(() -> Atlanta.networkFit(DEFAULTS.with(name, value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
