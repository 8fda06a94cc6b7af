package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a number of people for each combination of levels. */
public final class PopulationReader {
    private static final List<String> USUAL = List.of("population", "people", "count", "size", "n", "value", "share");

    private PopulationReader() {}

    public static Expression read(TableReader file, List<Dimension> dimensions) {
        String place = file.grid().place();
        if (dimensions.isEmpty()) {
            throw new BadInputException("Give the dimensions by which " + place + " counts people.");
        }
        Columns wanted = Columns.ANY;
        Columns allDown = Columns.ANY;
        for (Dimension dimension : dimensions) {
            String alias = Labels.key(dimension.name()) + "_group";
            wanted = wanted.optional(dimension.name(), alias);
            allDown = allDown.required(dimension.name(), alias);
        }
        Optional<Table> bare = dimensions.size() == 1 ? file.withoutHeader(2) : Optional.empty();
        Table table = bare.isPresent() ? bare.get() : file.read(file.has(allDown) ? allDown : wanted);
        List<String> others = new ArrayList<>(table.columns());
        dimensions.forEach(dimension -> others.remove(dimension.name()));
        Dimension across = across(dimensions, table.columns());
        Map<Dimension, String> down = new HashMap<>();
        List<Dimension> rest = dimensions.stream()
                .filter(dimension -> !dimension.equals(across))
                .toList();
        for (Dimension dimension : rest) {
            if (table.columns().contains(dimension.name())) {
                down.put(dimension, dimension.name());
            } else if (rest.size() == 1 && others.size() > 1) {
                down.put(dimension, others.remove(0));
            } else {
                throw new BadInputException(place + ": " + Problems.unknown("column", dimension.name(), others));
            }
        }
        StratumValues entries = new StratumValues(
                place,
                dimensions.stream().map(dimension -> "level of " + dimension).toList(),
                dimensions.stream().map(Dimension::levels).toList());
        List<String> counts = across == null ? List.of(countColumn(place, others)) : others;
        for (Table.Row row : table.rows()) {
            for (String column : counts) {
                List<String> columns = dimensions.stream()
                        .map(dimension -> down.getOrDefault(dimension, column))
                        .toList();
                List<String> typed = columns.stream()
                        .map(name -> name.equals(column) ? name : row.text(name))
                        .toList();
                entries.put(typed, columns, row, column, 0);
            }
        }
        entries.check();
        return Expression.tabulate(
                dimensions,
                cell -> Expression.of(
                        entries.get(dimensions.stream().map(cell::level).toList())));
    }

    /** The dimension that has no column of its own and whose levels head columns. */
    private static @Nullable Dimension across(List<Dimension> dimensions, List<String> columns) {
        for (Dimension dimension : dimensions) {
            Labels levels = new Labels("level", dimension.levels());
            if (!columns.contains(dimension.name())
                    && columns.stream().anyMatch(column -> levels.find(column).isPresent())) {
                return dimension;
            }
        }
        return null;
    }

    private static String countColumn(String place, List<String> columns) {
        Labels labels = new Labels("column", columns);
        return columns.size() == 1
                ? columns.get(0)
                : USUAL.stream()
                        .flatMap(name -> labels.find(name).stream())
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(place + " has the columns " + columns
                                + " beside its labels. Call the one that counts people 'population'."));
    }
}
