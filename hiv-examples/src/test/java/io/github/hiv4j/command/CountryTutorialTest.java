package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the country tutorial, at their quick size. */
class CountryTutorialTest {
    private static final String COUNTRY = "tutorial/country.groovy";

    @TempDir
    Path folder;

    @Test
    void theFitHoldsTheReportedNumbersAndAnswersTheQuestions() throws IOException {
        Path fit = folder.resolve("fit");
        hiv("calibrate", COUNTRY, "--out", fit.toString(), "--quick");
        Path summary = Files.writeString(
                folder.resolve("summary.csv"),
                hiv(
                        "simulate",
                        COUNTRY,
                        "--fit",
                        fit.toString(),
                        "--summary",
                        "--scenario",
                        "base",
                        "--scenario",
                        "funding_cut",
                        "--scenario",
                        "inject_sex_workers",
                        "--output",
                        "people_on_art,reported_on_art,cum_dalys,net_cost,second_95"));
        Table table = DataFile.of(summary).table();

        // The values that made the surveys.
        assertThat(Fit.load(fit).values("per_act_risk").median()).isCloseTo(0.0017, withinPercentage(10));
        assertThat(Fit.load(fit).values("testing").median()).isCloseTo(0.25, withinPercentage(15));
        for (int year = 2010; year <= 2024; year++) {
            double reported = row(table, "base", "reported_on_art", year).number("median");
            assertThat(row(table, "base", "people_on_art", year).number("lower"))
                    .isCloseTo(reported, withinPercentage(0.01));
            assertThat(row(table, "base", "people_on_art", year).number("upper"))
                    .isCloseTo(reported, withinPercentage(0.01));
        }
        assertThat(row(table, "funding_cut", "people_on_art", 2024).number("difference_upper"))
                .isZero();
        assertThat(row(table, "funding_cut", "cum_dalys", 2045).number("difference"))
                .isCloseTo(1.41e6, withinPercentage(5));
        assertThat(row(table, "inject_sex_workers", "net_cost", 2045).number("difference_upper"))
                .isNegative();
        assertThat(row(table, "base", "second_95", 2024).number("upper")).isLessThan(0.95);
        assertThat(Files.readAllLines(Path.of(COUNTRY))).hasSizeLessThanOrEqualTo(150);
    }

    private static Table.Row row(Table table, String scenario, String output, int year) {
        return table.filter(row -> row.text("scenario").equals(scenario)
                        && row.text("output").equals(output)
                        && row.number("time") == year)
                .rows()
                .get(0);
    }

    private static String hiv(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(new Hiv(out, new PrintWriter(err), false).run(arguments))
                .as(err::toString)
                .isZero();
        return out.toString();
    }
}
