package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a table of targets, with its outputs and groups spelt as the model spells them. */
public final class TargetTableReader {
    public static final Columns COLUMNS = Columns.ANY
            .required("output")
            .optional("group")
            .optional("over_output")
            .optional("over_group")
            .optional("stages")
            .optional("variant")
            .optional("source")
            .asText("output", "group", "over_output", "over_group", "stages", "variant", "source");

    private TargetTableReader() {}

    public static Table read(TableReader file, Collection<Measure> known) {
        Table table = file.read(COLUMNS);
        Labels outputs =
                new Labels("output", known.stream().map(Measure::output).toList());
        Labels groups = new Labels("group", known.stream().map(Measure::group).toList());
        Map<String, Labels> byColumn =
                Map.of("output", outputs, "over_output", outputs, "group", groups, "over_group", groups);
        Table.Builder respelt = Table.builder(table.columns());
        for (Table.Row row : table.rows()) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (String column : table.columns()) {
                Labels labels = byColumn.get(column);
                Object cell = row.get(cells.size());
                cells.add(
                        labels != null && cell instanceof String typed
                                ? labels.find(typed).orElse(typed)
                                : cell);
            }
            respelt.rowFrom(row.origin(), cells);
        }
        return respelt.build();
    }
}
