package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableFinder;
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
    private static final List<String> USUAL = List.of(
            "population", "people", "count", "size", "n", "value", "share", "pop", "persons", "number", "estimate");

    private PopulationReader() {}

    public static Expression read(TableReader file, List<Dimension> dimensions) {
        String place = file.grid().place();
        if (dimensions.isEmpty()) {
            throw new BadInputException("Give the dimensions by which " + place + " counts people.");
        }
        Columns wanted = Columns.ANY;
        Columns allDown = Columns.ANY;
        for (Dimension dimension : dimensions) {
            wanted = wanted.optional(dimension.name());
            allDown = allDown.required(dimension.name());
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
            String column = table.columns().contains(dimension.name())
                    ? dimension.name()
                    : others.stream()
                            .filter(other -> holdsLevels(table, other, dimension))
                            .findFirst()
                            .orElse(rest.size() == 1 && others.size() > 1 ? others.get(0) : null);
            if (column == null) {
                throw new BadInputException(place + ": " + Problems.unknown("column", dimension.name(), others));
            }
            down.put(dimension, column);
            others.remove(column);
        }
        StratumValues entries = new StratumValues(
                file,
                dimensions.stream().map(dimension -> "level of " + dimension).toList(),
                dimensions.stream().map(Dimension::levels).toList());
        List<String> counts = across == null
                ? List.of(countColumn(place, others))
                : others.stream()
                        .filter(column -> isLevel(column, across) || !isRemarks(table, column))
                        .toList();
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
        file.noteUnused(
                table,
                others.stream().filter(column -> !counts.contains(column)).toList());
        return Expression.tabulate(
                dimensions,
                cell -> Expression.of(
                        entries.get(dimensions.stream().map(cell::level).toList())));
    }

    /** The dimension that has no column of its own and whose levels head columns. */
    private static @Nullable Dimension across(List<Dimension> dimensions, List<String> columns) {
        for (Dimension dimension : dimensions) {
            if (!columns.contains(dimension.name())
                    && columns.stream().anyMatch(column -> isLevel(column, dimension))) {
                return dimension;
            }
        }
        return null;
    }

    private static boolean isLevel(String label, Dimension dimension) {
        return new Levels("level", dimension.levels()).find(label).isPresent();
    }

    /** Whether a column is headed as a dimension's, as in "risk group", or has only words that are its levels. */
    private static boolean holdsLevels(Table table, String column, Dimension dimension) {
        Levels levels = new Levels("level", dimension.levels());
        return Labels.key(column).equals(Labels.key(dimension.name()) + "_group")
                || table.rows().stream()
                        .map(row -> row.text(column))
                        .allMatch(cell -> !TableFinder.isNumber(cell)
                                && (Levels.isTotal(cell) || levels.find(cell).isPresent()));
    }

    private static boolean isRemarks(Table table, String column) {
        return Headings.meaning(column).equals("time")
                || table.rows().stream().noneMatch(row -> TableFinder.isNumber(row.text(column)));
    }

    private static String countColumn(String place, List<String> columns) {
        if (columns.size() == 1) {
            return columns.get(0);
        }
        Labels labels = new Labels("column", columns);
        for (String column : columns) {
            if (labels.find("population").isEmpty()
                    && Headings.nearMatch(column, List.of("population")).isPresent()) {
                throw new BadInputException(place + " has a column '" + column + "'. Did you mean 'population'?");
            }
        }
        return USUAL.stream()
                .flatMap(name -> labels.find(name).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(place + " has the columns " + columns
                        + " beside its labels. Call the one that counts people 'population'."));
    }
}
