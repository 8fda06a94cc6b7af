package io.github.hiv4j.benchmarks;

import io.github.hiv4j.io.Csv;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reading a large table against reading a tenth of it. The ratio is near 10 if the time is linear in the rows. */
final class Reading {
    private static final int ROUNDS = 6;

    private Reading() {}

    static void csv(Track track) throws IOException {
        race(track, ".csv", Csv::write);
    }

    static void workbook(Track track) throws IOException {
        race(track, ".xlsx", (table, file) -> Excel.of("data", table).write(file));
    }

    /**
     * The tenth is read ten times a round, and all ten tables are kept, so that both sides fill as much memory. Read
     * once and dropped, it fits between two collections, and its fastest round then pays for none. The sides take
     * turns, so that neither has the heap's growth or a busy neighbour to itself.
     */
    private static void race(Track track, String suffix, BiConsumer<Table, Path> writer) throws IOException {
        int rows = track.quick() ? 100_000 : 1_000_000;
        Path whole = track.scratch("rows" + suffix);
        Path tenth = track.scratch("tenth" + suffix);
        writer.accept(estimates(rows), whole);
        writer.accept(estimates(rows / 10), tenth);
        double many = Double.POSITIVE_INFINITY;
        double few = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            many = Math.min(many, threadSeconds(whole, rows, 1));
            few = Math.min(few, threadSeconds(tenth, rows / 10, 10) / 10);
        }
        track.note(rows + " rows against " + rows / 10 + ", in the reading thread's CPU time");
        track.report("tenth_of_the_rows", many, few);
        Files.delete(whole);
        Files.delete(tenth);
    }

    private static double threadSeconds(Path file, int rows, int times) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (Table table :
                Stream.generate(() -> DataFile.of(file).table()).limit(times).toList()) {
            List<Table.Row> read = table.rows();
            if (read.size() != rows || read.get(rows - 1).number("value") != value(rows - 1)) {
                throw new IllegalStateException(file + " was not read as it was written.");
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) * 1e-9;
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
