package io.github.hiv4j.regression;

import io.github.hiv4j.result.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the files that expected.R writes. */
public final class Expected {
    private Expected() {}

    public static List<Map<String, String>> rows(String file) {
        try (InputStream in = Expected.class.getResourceAsStream("/regression/" + file)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String[] header = lines.get(0).split(",", -1);
            List<Map<String, String>> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",", -1);
                Map<String, String> row = new HashMap<>();
                IntStream.range(0, header.length).forEach(i -> row.put(header[i], cells[i]));
                rows.add(row);
            }
            return rows;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    public static Values column(List<Map<String, String>> rows, String name) {
        return Values.of(rows.stream().mapToDouble(row -> number(row, name)).toArray());
    }

    public static double number(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }
}
