package io.github.hiv4j.benchmarks;

import java.util.stream.Stream;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** Reading a large table against reading a tenth of it. The ratio is near 10 if the time is linear in the rows. */
final class Reading {
    private Reading() {}

    static void csv(Track track) throws IOException {
        race(track, track.scratch("rows.csv"), Csv::write);
    }

    static void workbook(Track track) throws IOException {
        race(
                track,
                track.scratch("rows.xlsx"),
                (table, file) -> Excel.of("data", table).write(file));
    }

    /**
     * The tenth is read ten times a round, and all ten tables are kept. Read once and dropped, it can fit between two
     * collections, and the fastest round then has none of the collector's time, while every large read has it.
     */
    private static void race(Track track, Path file, BiConsumer<Table, Path> writer) throws IOException {
        int rows = track.quick() ? 100_000 : 1_000_000;
        double many = seconds(track, rows, 1, file, writer);
        double few = seconds(track, rows / 10, 10, file, writer) / 10;
        track.note(rows + " rows against " + rows / 10);
        track.report("tenth_of_the_rows", many, few);
        Files.delete(file);
    }

    private static double seconds(Track track, int rows, int times, Path file, BiConsumer<Table, Path> writer) {
        writer.accept(estimates(rows), file);
        return track.cpuSeconds(() -> {
            List<Table> tables = Stream.generate(() -> DataFile.of(file).table()).limit(times).toList();
            for (Table table : tables) {
                List<Table.Row> read = table.rows();
                if (read.size() != rows || read.get(rows - 1).number("value") != value(rows - 1)) {
                    throw new IllegalStateException(file + " was not read as it was written.");
                }
            }
        });
    }

    private static Table estimates(int rows) {
        Table.Builder table = Table.builder("district", "year", "value", "lower", "upper");
        for (int row = 0; row < rows; row++) {
            table.row("District " + row / 40, 1985 + row % 40, value(row), value(row) / 2, value(row) * 2);
        }
        return table.build();
    }

    private static double value(int row) {
        return (row % 9973 + 1) / 10_000.0;
    }
}
