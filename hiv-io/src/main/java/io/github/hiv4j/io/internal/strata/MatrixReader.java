package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableFinder;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a matrix: labelled and wide, labelled and long, or bare. */
public final class MatrixReader {
    private static final List<String> SIDES = List.of("row label", "column label");

    private static final double ANY = Double.NEGATIVE_INFINITY;

    private MatrixReader() {}

    public static LabelledMatrix labelled(TableReader file) {
        Line header = file.grid().lines().get(file.header(Columns.ANY));
        if (TableFinder.isNumber(header.get(0))) {
            throw new BadInputException(file.grid().placeOf(header)
                    + " starts with a number, so the matrix has no labels. Add them, or give them to matrix(...).");
        }
        Table table = table(file);
        List<String> names = columns(table);
        List<String> rows = distinct(table, names.get(0));
        List<String> columns = isLong(table) ? distinct(table, names.get(1)) : names.subList(1, names.size());
        return read(file, table, withoutTotal(rows), withoutTotal(columns));
    }

    private static List<String> withoutTotal(List<String> labels) {
        return labels.stream()
                .filter(label -> labels.size() == 1 || !Labels.key(label).equals("total"))
                .toList();
    }

    public static LabelledMatrix read(TableReader file, List<String> rows, List<String> columns) {
        Optional<Table> bare = file.withoutHeader(columns.size())
                .filter(table -> table.columns().size() == columns.size());
        if (bare.isEmpty()) {
            Line header = file.grid().lines().get(file.header(Columns.ANY));
            if (TableFinder.isNumber(header.get(0))) {
                throw new BadInputException(file.grid().placeOf(header) + " has " + header.end()
                        + " numbers and no labels, but the matrix has " + columns.size() + " columns.");
            }
            return read(file, table(file), rows, columns);
        }
        Table table = bare.get();
        if (table.rows().size() != rows.size()) {
            throw new BadInputException(file.grid().place() + " has "
                    + table.rows().size() + " rows and no labels, but the matrix has " + rows.size() + " rows.");
        }
        StratumValues entries = new StratumValues(file, SIDES, List.of(rows, columns));
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                String column = table.columns().get(j);
                entries.put(
                        List.of(rows.get(i), columns.get(j)),
                        List.of(column, column),
                        table.rows().get(i),
                        column,
                        ANY);
            }
        }
        return matrix(entries, rows, columns);
    }

    private static Table table(TableReader file) {
        Table table = file.read(Columns.ANY);
        if (table.columns().size() < 2 || table.rows().isEmpty()) {
            throw new BadInputException(
                    file.grid().place() + " holds no matrix. Give a label above each column and before each row.");
        }
        return table;
    }

    private static LabelledMatrix read(TableReader file, Table table, List<String> rows, List<String> columns) {
        StratumValues entries = new StratumValues(file, SIDES, List.of(rows, columns));
        List<String> names = columns(table);
        boolean isLong = isLong(table);
        file.noteUnused(
                table,
                table.columns().stream()
                        .filter(column -> !names.contains(column))
                        .toList());
        for (Table.Row row : table.rows()) {
            for (String column : names.subList(isLong ? 2 : 1, names.size())) {
                List<String> typed = List.of(row.text(names.get(0)), isLong ? row.text(names.get(1)) : column);
                entries.put(typed, List.of(names.get(0), isLong ? names.get(1) : column), row, column, ANY);
            }
        }
        return matrix(entries, rows, columns);
    }

    /** The columns to read: first the labels, which are the first column of words if there is one, and no remarks. */
    private static List<String> columns(Table table) {
        List<String> names = new ArrayList<>(table.columns());
        List<String> words = names.stream().filter(name -> isWords(table, name)).toList();
        if (!isLong(table) && !words.isEmpty()) {
            names.removeAll(words);
            names.add(0, words.get(0));
        }
        return names;
    }

    private static boolean isWords(Table table, String column) {
        int at = table.columns().indexOf(column);
        return table.rows().stream().anyMatch(row -> row.get(at) instanceof String)
                && (at == 0 || table.rows().stream().noneMatch(row -> row.get(at) instanceof Double));
    }

    private static LabelledMatrix matrix(StratumValues entries, List<String> rows, List<String> columns) {
        entries.check();
        double[][] values = new double[rows.size()][columns.size()];
        for (int i = 0; i < values.length; i++) {
            String row = rows.get(i);
            Arrays.setAll(values[i], j -> entries.get(List.of(row, columns.get(j))));
        }
        return LabelledMatrix.of(rows, columns, values);
    }

    /** Three columns, of which the second holds labels too: words, or the same numbers as the first, which repeat. */
    private static boolean isLong(Table table) {
        if (table.columns().size() != 3) {
            return false;
        }
        List<String> first = distinct(table, table.columns().get(0));
        return table.rows().stream().allMatch(row -> row.get(1) instanceof String)
                || (first.size() < table.rows().size()
                        && Set.copyOf(first)
                                .equals(Set.copyOf(
                                        distinct(table, table.columns().get(1)))));
    }

    private static List<String> distinct(Table table, String column) {
        Map<String, String> byKey = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            if (!row.has(column)) {
                throw new BadInputException(row.origin() + ", column '" + column + "' is blank. Give a label.");
            }
            byKey.putIfAbsent(Labels.key(row.text(column)), row.text(column));
        }
        return List.copyOf(byKey.values());
    }
}
