package io.github.hiv4j.calibrate.internal.storage;

import io.github.hiv4j.calibrate.internal.posterior.Rejections;
import io.github.hiv4j.calibrate.sampler.SamplerState;
import io.github.hiv4j.result.RunTally;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named tables and named lists of numeric rows: what a checkpoint or a stored fit holds. Not thread-safe. */
public final class Archive implements SamplerState {
    public final Map<String, Table> tables = new LinkedHashMap<>();
    public final Map<String, List<double[]>> rows = new LinkedHashMap<>();

    public Archive put(String name, Table table) {
        tables.put(name, table);
        return this;
    }

    @Override
    public Archive put(String name, List<double[]> numbers) {
        rows.put(name, numbers);
        return this;
    }

    public Archive put(String name, Rejections tally) {
        return put(name, tally.toTable()).put("runs of " + name, tally.runs.toTable());
    }

    public Archive putTexts(String name, Map<String, String> texts) {
        Table.Builder table = Table.builder("name", "text");
        texts.forEach((key, text) -> table.row(key, text));
        return put(name, table.build());
    }

    /** What is absent reads as empty. */
    public Table table(String name) {
        return tables.getOrDefault(name, Table.builder("none").build());
    }

    @Override
    public List<double[]> rows(String name) {
        return new ArrayList<>(rows.getOrDefault(name, List.of()));
    }

    /** Every count of rejections, by name. */
    public Map<String, Rejections> rejections() {
        Map<String, Rejections> all = new LinkedHashMap<>();
        tables.forEach((name, table) -> {
            if (table.columns().equals(List.of("cause", "count"))) {
                Rejections counts = Rejections.fromTable(table);
                counts.runs.addAll(RunTally.fromTable(table("runs of " + name)));
                all.put(name, counts);
            }
        });
        return all;
    }

    public Map<String, String> texts(String name) {
        Map<String, String> texts = new LinkedHashMap<>();
        table(name).rows().forEach(row -> texts.put(row.text("name"), row.text("text")));
        return texts;
    }
}
