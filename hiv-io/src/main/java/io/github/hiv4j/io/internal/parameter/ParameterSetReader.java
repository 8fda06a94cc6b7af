package io.github.hiv4j.io.internal.parameter;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableFinder;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads values for known parameters, from a long table or a wide one. */
public final class ParameterSetReader {
    static final Columns NAMED = Columns.ANY.required("name").optional("level").asText("name", "level");
    public static final Columns LONG = NAMED.required("value");
    private static final Set<String> SPREADS =
            Set.of("lower", "upper", "interval", "percentile", "sd", "variance", "mad", "cv");
    private static final List<String> CENTRES =
            List.of("value", "mean", "median", "mode", "central", "best", "base", "baseline", "base_case");
    private static final Set<String> ROW_LABELS =
            Set.of("set", "run", "draw", "case", ".chain", ".iteration", ".draw", "column_a");

    private static final Pattern PERCENT = Pattern.compile("%|per ?cent", Pattern.CASE_INSENSITIVE);

    private final Map<String, Parameter> known = new LinkedHashMap<>();
    private final Labels names;

    public ParameterSetReader(Collection<Parameter> parameters) {
        for (Parameter parameter : parameters) {
            known.put(parameter.name(), parameter);
        }
        names = new Labels("parameter", known.keySet());
    }

    public ParameterSet one(TableReader file) {
        if (file.has(LONG) || !isWide(file)) {
            return down(file, file.read(LONG), List.of("value")).get(0);
        }
        List<ParameterSet> sets = across(file);
        if (sets.size() != 1) {
            throw new BadInputException(file.grid().place() + " has " + sets.size()
                    + " rows of values. Keep one, or give the columns name and value.");
        }
        return sets.get(0);
    }

    public List<ParameterSet> many(TableReader file) {
        if (file.has(NAMED.exactly("value"))) {
            return List.of(one(file));
        }
        if (!file.has(NAMED)) {
            return across(file);
        }
        Table table = file.read(NAMED);
        List<String> sets = new ArrayList<>(table.columns());
        sets.removeIf(column -> NAMED.knows(column) || (table.columns().size() > 2 && isRemarks(table, column)));
        if (areSummaries(sets)) {
            String estimate = CENTRES.stream()
                    .flatMap(centre -> sets.stream()
                            .filter(column -> Headings.meaning(column).equals(centre)))
                    .findFirst()
                    .orElseThrow(
                            () -> new BadInputException(
                                    file.grid().place() + " has the columns " + Labels.some(sets)
                                            + ". Bounds are not parameter sets. Call the estimate 'value', or name each set otherwise."));
            return down(file, table, List.of(estimate));
        }
        if (sets.stream().anyMatch(column -> Headings.meaning(column).equals("value"))) {
            sets.removeIf(column -> Set.of("time", "size").contains(Headings.meaning(column)));
        }
        if (sets.isEmpty()) {
            throw new BadInputException(
                    file.grid().place() + " has no column of numbers. Give the columns name and value.");
        }
        return down(file, table, sets);
    }

    /** Whether labels name an estimate's statistics. "Low" and "high" are scenarios, unless an estimate is beside them. */
    private static boolean areSummaries(List<String> labels) {
        List<String> meanings = labels.stream().map(Headings::meaning).toList();
        boolean scenarios = Collections.disjoint(meanings, CENTRES);
        return (labels.size() > 1 && (meanings.contains("mean") || meanings.contains("median")))
                || labels.stream()
                        .anyMatch(label -> SPREADS.contains(Headings.meaning(label))
                                && !(scenarios && Set.of("low", "high").contains(Labels.key(label))));
    }

    /** Refuses a parameter's row that stands above the header or among the notes, unless it is commented out. */
    void refuseSkipped(TableReader file) {
        Faults faults = new Faults();
        for (Line line : file.skipped()) {
            for (int i = 0;
                    i < line.end()
                            && line.filled() > 1
                            && !line.text(line.start()).startsWith("#");
                    i++) {
                if (names.find(line.text(i)).isPresent()) {
                    faults.add(
                            file.grid().placeOf(line) + " names '" + line.text(i) + "' but is outside the table. Move"
                                    + " it among the rows under the header, or start it with '# '.");
                }
            }
        }
        faults.throwIfAny();
    }

    /** Whether the header names a parameter, and is not itself a name and its value. */
    private boolean isWide(TableReader file) {
        Line header = file.grid().lines().get(file.header(Columns.ANY));
        boolean named = false;
        for (int i = 0; i < header.end(); i++) {
            if (TableFinder.isNumber(header.get(i))) {
                return false;
            }
            named |= names.find(header.text(i)).isPresent();
        }
        return named;
    }

    private List<ParameterSet> down(TableReader file, Table table, List<String> columns) {
        refuseSkipped(file);
        Faults faults = new Faults();
        Map<String, String> places = new LinkedHashMap<>();
        double[][] values = new double[columns.size()][table.rows().size()];
        for (int i = 0; i < table.rows().size(); i++) {
            Table.Row row = table.rows().get(i);
            String name = match(ParameterTableReader.name(row), row.origin() + ", column 'name'", places, faults);
            for (int set = 0; set < columns.size(); set++) {
                values[set][i] = value(row, columns.get(set), name, faults);
                if (values[set][i] > 1 && isPercentOfAShare(table, row, name)) {
                    faults.add(row.origin() + " gives '" + name + "' as " + Problems.show(values[set][i])
                            + " in the unit %, but units are not converted. Write it as a share, or with its % sign.");
                }
            }
        }
        faults.throwIfAny();
        file.noteUnused(
                table,
                table.columns().stream()
                        .filter(column -> !NAMED.knows(column) && !columns.contains(column))
                        .toList());
        return sets(places.keySet(), values);
    }

    /** Whether a row's unit is per cent and the parameter's own is not. */
    private boolean isPercentOfAShare(Table table, Table.Row row, String name) {
        Parameter parameter = known.get(name);
        return parameter != null
                && !PERCENT.matcher(parameter.unit()).find()
                && table.columns().stream()
                        .anyMatch(column -> Headings.meaning(column).equals("unit")
                                && row.has(column)
                                && PERCENT.matcher(row.text(column)).lookingAt());
    }

    private List<ParameterSet> across(TableReader reader) {
        Table table = reader.read(Columns.ANY);
        String file = reader.grid().place();
        List<String> unused = new ArrayList<>();
        Faults faults = new Faults();
        Map<String, String> places = new LinkedHashMap<>();
        List<String> columns = new ArrayList<>();
        List<String> matched = new ArrayList<>();
        for (String column : table.columns()) {
            if (names.find(column).isPresent()
                    || !(ROW_LABELS.contains(Labels.key(column)) || isRemarks(table, column))) {
                columns.add(column);
                matched.add(match(column, file + ", column '" + column + "'", places, faults));
            } else {
                List<String> labels = table.rows().stream()
                        .map(row -> row.text(column))
                        .distinct()
                        .toList();
                boolean rowLabels = ROW_LABELS.contains(Labels.key(column))
                        || column.equals(table.columns().get(0))
                        || Labels.key(column).startsWith("stat");
                if (rowLabels && table.rows().size() > 1 && areSummaries(labels)) {
                    faults.add(file + ", column '" + column + "' has " + Labels.some(labels)
                            + ". An estimate's bounds and summaries are not parameter sets. Remove their rows.");
                } else if (rowLabels
                        && labels.stream()
                                .anyMatch(label -> label.matches("(?i)total|sum|average|# .*|(source|note)s?:.*"))) {
                    faults.add(file + ", column '" + column + "' has " + Labels.some(labels)
                            + ". Totals and notes are not parameter sets. Remove their rows.");
                } else if (!ROW_LABELS.contains(Labels.key(column))) {
                    unused.add(column);
                }
            }
        }
        double[][] values = new double[table.rows().size()][columns.size()];
        for (int set = 0; set < values.length; set++) {
            for (int i = 0; i < columns.size(); i++) {
                values[set][i] = value(table.rows().get(set), columns.get(i), matched.get(i), faults);
            }
        }
        faults.throwIfAny();
        reader.noteUnused(unused);
        return sets(places.keySet(), values);
    }

    /** Whether a column has only words, so that it cannot be mistyped values. */
    private static boolean isRemarks(Table table, String column) {
        List<String> cells = table.rows().stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
        return !cells.isEmpty() && cells.stream().allMatch(text -> Character.isLetter(text.charAt(0)));
    }

    /** The known name that was typed, or the empty text after a fault. */
    String match(String typed, String place, Map<String, String> seen, Faults faults) {
        if (typed.isEmpty()) {
            faults.add(place + " is blank. Give a parameter's name.");
            return "";
        }
        try {
            String name = names.match(typed, place);
            String before = seen.putIfAbsent(name, place);
            if (before != null) {
                faults.add(place + " gives '" + name + "' again, after " + before + ". Remove one.");
            }
            return name;
        } catch (BadInputException unknown) {
            faults.add(place, unknown);
            return "";
        }
    }

    @Nullable
    Parameter get(String name) {
        return known.get(name);
    }

    double value(Table.Row row, String column, String name, Faults faults) {
        try {
            double value = row.number(column);
            Parameter parameter = known.get(name);
            Optional<String> problem = parameter == null ? Optional.empty() : parameter.problemWith(value);
            if (problem.isPresent()) {
                faults.add(row.origin() + ", column '" + column + "': " + problem.get());
            }
            return value;
        } catch (BadInputException notANumber) {
            faults.add(row.origin(), notANumber);
            return Double.NaN;
        }
    }

    private static List<ParameterSet> sets(Set<String> names, double[][] values) {
        ParameterSet pattern = ParameterSet.of(List.copyOf(names), new double[names.size()]);
        return Arrays.stream(values).map(pattern::withValues).toList();
    }
}
