package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of targets, with its outputs and groups spelt as the model spells them. */
public final class TargetTableReader {
    public static final Columns COLUMNS = Columns.ANY
            .required("output")
            .optional("group", "over_output", "over_group", "stages", "variant", "source")
            .asText("output", "group", "over_output", "over_group", "stages", "variant", "source");

    private static final Set<String> NUMBERS =
            Set.of("time", "value", "lower", "upper", "sd", "count", "size", "weight");

    private TargetTableReader() {}

    public static Table read(TableReader file, Collection<Measure> known) {
        Table table = file.read(COLUMNS);
        Labels outputs =
                new Labels("output", known.stream().map(Measure::output).toList());
        Labels groups = new Labels("group", known.stream().map(Measure::group).toList());
        Map<String, Labels> byColumn =
                Map.of("output", outputs, "over_output", outputs, "group", groups, "over_group", groups);
        for (String column : table.columns()) {
            if (!COLUMNS.isText(column)) {
                refuseLostGroups(table, column, known);
            }
        }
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

    /** Refuses a column that holds only the model's groups, if some target would be fitted to everybody. */
    private static void refuseLostGroups(Table table, String column, Collection<Measure> known) {
        Labels groups = new Labels(
                "group",
                known.stream()
                        .flatMap(measure -> Stream.of(measure.group().split("/", -1)))
                        .toList());
        List<Table.Row> rows = table.rows().stream()
                .filter(row -> row.has(column) && !Levels.isTotal(row.text(column)))
                .toList();
        if (Labels.key(column).startsWith("note")
                || NUMBERS.contains(Headings.meaning(column))
                || !rows.stream().allMatch(row -> groups.find(row.text(column)).isPresent())) {
            return;
        }
        for (Table.Row row : rows) {
            if (!row.has("group") || Levels.isTotal(row.text("group"))) {
                throw new BadInputException(
                        row.origin() + ", column '" + column + "' has the model's group '" + row.text(column)
                                + "'. Call the column 'group'. If it is only a note, start its heading with 'note'.");
            }
        }
    }
}
