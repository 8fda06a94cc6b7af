package io.github.hiv4j.study.atlanta;

import io.github.hiv4j.agent.SavedState;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Warning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps each set of runs as it finishes, as CSV with a row a run and a column a measure, so that a stopped study goes on
 * and a finished one is redrawn without simulating. {@code format.txt} gives the version and what was run.
 */
final class RunStore {
    private static final String FORMAT = "hiv4j atlanta runs 1";

    private final Path folder;

    /** Opens a folder, and refuses one that holds the runs of other work. */
    RunStore(Path folder, String work) {
        this.folder = folder;
        Path label = folder.resolve("format.txt");
        List<String> wanted = List.of(FORMAT, work);
        try {
            Files.createDirectories(folder);
            if (isEmpty(folder)) {
                AtomicFile.write(
                        label, out -> out.write((FORMAT + "\n" + work + "\n").getBytes(StandardCharsets.UTF_8)));
            } else if (!Files.exists(label) || !Files.readAllLines(label).equals(wanted)) {
                throw new BadInputException(
                        folder
                                + " holds runs of another seed, size or version of the model. Delete it, or give --out another folder.");
            }
        } catch (IOException failed) {
            throw new UncheckedIOException("Cannot keep runs in " + folder + ": " + failed, failed);
        }
    }

    /** The stored results of this name, or else those of some work. Results with a failed run are not stored. */
    Results results(String name, String scenario, List<Measure> measures, Supplier<Results> work) {
        Path file = folder.resolve(name + ".csv");
        Path doubts = folder.resolve(name + ".warnings.csv");
        List<String> columns = measures.stream().map(Measure::toString).toList();
        if (Files.exists(file)) {
            List<Run> runs = new ArrayList<>();
            for (Table.Row row : DataFile.of(file).table().rows()) {
                runs.add(Run.succeeded(
                        runs.size(),
                        ParameterSet.defaults(),
                        columns.stream().mapToDouble(row::number).toArray()));
            }
            if (Files.exists(doubts)) {
                for (Table.Row row : DataFile.of(doubts).table().rows()) {
                    int run = (int) row.number("run") - 1;
                    runs.set(
                            run,
                            runs.get(run).withWarnings(List.of(new Warning(row.text("cause"), row.text("detail")))));
                }
            }
            return Results.of(scenario, measures, runs);
        }
        Results results = work.get();
        if (results.failures().isEmpty()) {
            // First, so that the runs are never stored without them.
            storeWarnings(results.runs(), doubts);
            Table.Builder table = Table.builder(columns);
            results.runs()
                    .forEach(run -> table.rowFrom(
                            "",
                            IntStream.range(0, columns.size())
                                    .mapToObj(run::value)
                                    .toList()));
            Csv.write(table.build(), file);
        }
        return results;
    }

    private static void storeWarnings(List<Run> runs, Path file) {
        Table.Builder rows = Table.builder("run", "cause", "detail");
        for (int i = 0; i < runs.size(); i++) {
            for (Warning warning : runs.get(i).warnings()) {
                rows.row(i + 1, warning.cause(), warning.detail());
            }
        }
        Table table = rows.build();
        if (!table.rows().isEmpty()) {
            Csv.write(table, file);
        }
    }

    /** The stored state of this name, or else that of some work. */
    SavedState state(String name, Supplier<SavedState> work) {
        Path file = folder.resolve(name + ".state");
        try {
            if (!Files.exists(file)) {
                work.get().write(file);
            }
            return SavedState.read(file);
        } catch (IOException failed) {
            throw new UncheckedIOException("Cannot keep " + file + ": " + failed, failed);
        }
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.allMatch(file -> file.toString().endsWith(AtomicFile.PARTIAL));
        }
    }
}
