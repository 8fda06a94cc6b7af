package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void listsAndDescribesModels() {
        assertThat(Outcome.of("list").out().lines()).anyMatch(line -> line.startsWith("peru "));
        assertThat(Outcome.of("describe", "peru").out())
                .contains(
                        "States: 450",
                        "care=suppressed -> care=on_art",
                        "uniform(0.2, 0.4)",
                        "[assumed]",
                        "reconstructed",
                        "optimistic_reach50");
        assertThat(Outcome.of("simulate", "--help").out()).contains("--scenario");
    }

    @Test
    void matchesTheCheckCasesOfPeru() {
        Path file = folder.resolve("sets.csv");
        Csv.write(DataFile.resource(getClass(), "peru_sets.csv").table(), file);
        Table expected = DataFile.resource(getClass(), "peru_2038.csv").table();
        Map<String, String> names = Map.of(
                "reference", "reference", "highrisk50", "highrisk50", "optimistic_reach50", "optimistic+reach50");

        Map<String, Double> values = Outcome.of(
                        "simulate",
                        "peru",
                        "--parameters",
                        file,
                        "--scenario",
                        "reference",
                        "--scenario",
                        "highrisk50",
                        "--scenario",
                        "optimistic+reach50")
                .values();

        assertThat(values).hasSize(2 * 3 * 15 * 35);
        for (Table.Row row : expected.filter(each -> names.containsKey(each.text("scenario")))
                .rows()) {
            for (String output : expected.columns().subList(3, 18)) {
                String key = names.get(row.text("scenario")) + (row.text("set").equals("A") ? ",1," : ",2,") + output
                        + ",all,2038";
                assertThat(values.get(key)).as(key).isCloseTo(row.number(output), withinPercentage(1e-3));
            }
        }
    }

    @Test
    void eulerErrsInProportionToItsStep() {
        String key = "baseline,1,undiagnosed,all,2010";
        double exact = Outcome.of("simulate", "denmark").values().get(key);
        double coarse = Outcome.of("simulate", "denmark", "--solver", "euler", "--steps", 100)
                .values()
                .get(key);
        double fine = Outcome.of("simulate", "denmark", "--solver", "euler", "--steps", 200)
                .values()
                .get(key);

        assertThat((coarse - exact) / (fine - exact)).isCloseTo(2, within(0.05));
    }

    @Test
    void stochasticReplicatesDependOnTheSeedAndNotOnThreads() {
        BiFunction<Integer, Integer, Outcome> run = (seed, threads) -> Outcome.of(
                "simulate",
                "denmark",
                "--stochastic",
                "--replicates",
                2,
                "--output",
                "undiagnosed",
                "--seed",
                seed,
                "--threads",
                threads);
        Map<String, Double> values = run.apply(5, 1).values();

        assertThat(values.get("baseline,1,undiagnosed,all,2015"))
                .isNotEqualTo(values.get("baseline,2,undiagnosed,all,2015"));
        assertThat(run.apply(5, 2).values()).isEqualTo(values);
        assertThat(run.apply(6, 1).values()).isNotEqualTo(values);
    }

    @Test
    void countsFailedRunsAndRefusesWhenNoneIsLeft() throws IOException {
        Path some = Files.writeString(folder.resolve("some.csv"), "set,diagnosis_aids\n1,0.4\n2,0.2\n");
        Outcome partly = Outcome.of("simulate", "peru", "--parameters", some, "--output", "prevalence");
        assertThat(partly.values().keySet()).hasSize(35).allMatch(key -> key.startsWith("reference,2,"));
        assertThat(partly.err()).contains("1 of 2 runs of 'reference' failed");

        Path all = Files.writeString(folder.resolve("all.csv"), "name,value\ndiagnosis_aids,0.4\n");
        assertRefused(Outcome.of("simulate", "peru", "--parameters", all), "diagnosis_aids is too high");
    }

    @Test
    void suggestsTheNearestParameter() throws IOException {
        Path file = Files.writeString(folder.resolve("typo.csv"), "name,value\narivals,3\n");
        assertRefused(Outcome.of("simulate", "denmark", "--parameters", file), "arrivals");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate peur | peru
            simulat peru | simulate
            simulate | MODEL
            simulate peru --scenario reach5 | reach50
            simulate peru --scenario reach50+reach50 | twice
            simulate denmark --replicates 0 | --replicates
            simulate denmark --threads 0 | thread
            simulate denmark --seed x | --seed
            simulate denmark --solver euler | --steps
            simulate denmark --steps 10 | --solver
            simulate denmark --stochastic --solver dp54 | no solver
            simulate denmark --output undiagnose | undiagnosed
            simulate denmark --parameters missing.csv | missing.csv
            simulate denmark --fit missing | missing
            simulate denmark --report data.csv | .html
            calibrate peru | --out
            """)
    void refusesBadUsage(String line, String clue) {
        assertRefused(Outcome.of((Object[]) line.split(" ", -1)), clue);
    }

    @Test
    void failsWhenResultsCannotBeWritten() {
        Writer full = new StringWriter() {
            @Override
            public void flush() {
                throw new UncheckedIOException("No space left", new IOException());
            }
        };
        StringWriter err = new StringWriter();

        assertThat(new Hiv(full, new PrintWriter(err, true), false).run("list")).isOne();
        assertThat(err.toString()).contains("No space left");
    }

    static void assertRefused(Outcome outcome, String clue) {
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(clue).doesNotContain("\tat ", "Exception");
    }
}
