package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EswatiniCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"eswatini_converged.csv,''", "eswatini_euler.csv,--solver euler --steps 20"})
    void simulateMatchesTheAuthorsCode(String reference, String solver) {
        Path file = folder.resolve("set.csv");
        Csv.write(DataFile.resource(getClass(), "eswatini_set.csv").table(), file);
        List<Object> arguments = new ArrayList<>(
                List.of("simulate", "eswatini", "--parameters", file, "--scenario", "base", "--scenario", "scaled"));
        arguments.addAll(solver.isEmpty() ? List.of() : List.of(solver.split(" ")));
        Map<String, Double> values = Outcome.of(arguments.toArray()).values();

        Table expected = DataFile.resource(getClass(), reference).table();
        assertThat(expected.rows()).hasSizeGreaterThanOrEqualTo(8);
        for (Table.Row row : expected.rows()) {
            for (String output : expected.columns().subList(3, 10)) {
                String key = String.join(",", row.text("scenario"), "1", output, row.text("groups"), row.text("year"));
                assertThat(values.get(key)).as(key).isCloseTo(row.number(output), withinPercentage(1e-3));
            }
        }
    }

    @Test
    @Tag("slow")
    void theQuickStudyReportsEveryPublishedResultAndCountsMissedRefits() throws IOException {
        Outcome outcome = Outcome.of("study", "eswatini", "--quick", "--out", folder);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        Table published = DataFile.of(folder.resolve("published.csv")).table();
        assertThat(published.rows()).hasSize(45);
        assertThat(published.rows().get(0).number("ours")).isBetween(0.197, 0.315);
        assertThat(DataFile.of(folder.resolve("refits.csv")).table().rows())
                .filteredOn(row -> row.text("target").equals("suppressed_of_art in 2020"))
                .hasSize(4)
                .allMatch(row -> row.number("missed") == row.number("sets"));
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("look swapped", "synergy", "60-80-80", "Who infected whom in 2020");
    }
}
