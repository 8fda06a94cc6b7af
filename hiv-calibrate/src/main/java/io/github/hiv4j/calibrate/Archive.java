package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.RunTally;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named tables and named lists of numeric rows: what a checkpoint or a stored fit holds. Not thread-safe. */
final class Archive {
    final Map<String, Table> tables = new LinkedHashMap<>();
    final Map<String, List<double[]>> rows = new LinkedHashMap<>();

    Archive put(String name, Table table) {
        tables.put(name, table);
        return this;
    }

    Archive put(String name, List<double[]> numbers) {
        rows.put(name, numbers);
        return this;
    }

    Archive put(String name, double... numbers) {
        return put(name, List.of(numbers));
    }

    Archive put(String name, Tally tally) {
        return put(name, tally.toTable()).put("runs of " + name, tally.runs.toTable());
    }

    Archive putTexts(String name, Map<String, String> texts) {
        Table.Builder table = Table.builder("name", "text");
        texts.forEach((key, text) -> table.row(key, text));
        return put(name, table.build());
    }

    // What is absent reads as empty, so a method starts from an empty archive as it resumes from a full one.

    Table table(String name) {
        return tables.getOrDefault(name, Table.builder("none").build());
    }

    /** A list that the caller may change. */
    List<double[]> rows(String name) {
        return new ArrayList<>(rows.getOrDefault(name, List.of()));
    }

    double[] numbers(String name, double... otherwise) {
        return rows.getOrDefault(name, List.of(otherwise)).get(0);
    }

    Tally tally(String name) {
        Tally tally = Tally.fromTable(table(name));
        tally.runs.addAll(RunTally.fromTable(table("runs of " + name)));
        return tally;
    }

    Map<String, String> texts(String name) {
        Map<String, String> texts = new LinkedHashMap<>();
        table(name).rows().forEach(row -> texts.put(row.text("name"), row.text("text")));
        return texts;
    }
}
