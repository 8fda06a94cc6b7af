package io.github.hiv4j.io;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.indicator.EstimateColumns;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the tables that agencies publish, with a column or a row for each year. */
final class IndicatorReader {
    private static final List<String> YEARS =
            List.of("year", "time", "time_period", "survey_year", "surveyyear", "annee", "ano", "survey");
    /** Such as "2020 (COVID-19 Pandemic)" and "2015-16 DHS". */
    private static final Pattern YEAR =
            Pattern.compile("((?:19|20|21)\\d\\d)(?:[-\u2013/](\\d{4}|\\d\\d))?(?:\\*+| ?\\(.*\\)| \\p{L}.*)?");
    /** Such as "5800 [4500 - 8400]" and "34,800 (32,600-37,100)". */
    private static final Pattern WITH_INTERVAL = Pattern.compile(
            "([<>]?\\d[^\\[(]{0,30})[\\[(](?:CI:? ?)?([<>]?\\d[^-\u2013]{0,30}?)(?:[-\u2013]| to |, )([^\\])]{1,30})[\\])]");

    private static final Set<String> WITHHELD =
            Set.of("data_suppressed", "data_not_available", "suppressed", "not_available", "no_data");

    private final Faults faults = new Faults();
    private final Dimension header;

    private IndicatorReader(List<String> columns) {
        header = Dimension.of("the table's columns", columns);
    }

    static Indicator read(TableReader file, @Nullable String chosen) {
        Columns wanted = chosen == null ? Columns.ANY : Columns.ANY.required(chosen);
        List<String> names = new ArrayList<>(file.names(wanted));
        Table table = file.read(names, withIntervalsApart(names, file.body(wanted)), wanted);
        String place = file.grid().place();
        List<String> labels = new ArrayList<>(table.columns());
        List<EstimateColumns> parts = chosen == null ? EstimateColumns.ofYears(labels, place) : List.of();
        String year = "";
        if (parts.isEmpty()) {
            Labels columns = new Labels("column", labels);
            year = YEARS.stream()
                    .flatMap(name -> columns.find(name).stream())
                    .findFirst()
                    .orElse("");
            labels.remove(year);
            List<String> candidates = candidates(table, labels);
            if (chosen == null && candidates.size() != 1) {
                throw new BadInputException(place + " has no column for each year, and no column called 'value'."
                        + " Give indicator(...) the column to read, one of: " + String.join(", ", labels) + ".");
            }
            String value = chosen == null ? candidates.get(0) : chosen;
            parts = List.of(EstimateColumns.around(value, labels, candidates.equals(List.of(value))));
            labels.removeAll(parts.get(0).all());
        } else {
            labels.removeIf(EstimateColumns::isOfAYear);
        }
        return new Indicator(place, labels, new IndicatorReader(table.columns()).estimates(table, labels, year, parts));
    }

    /** The column with a usual name for values, or else all that have numbers. */
    private static List<String> candidates(Table table, List<String> columns) {
        String usual = EstimateColumns.usualValue(columns);
        return !usual.isEmpty()
                ? List.of(usual)
                : columns.stream()
                        .filter(column -> !EstimateColumns.isUncertainty(column))
                        .filter(column -> {
                            int at = table.columns().indexOf(column);
                            return table.rows().stream().anyMatch(row -> row.get(at) instanceof Double);
                        })
                        .toList();
    }

    /** Moves intervals written within a value's cell to columns of their own, which are added to the names. */
    private static List<Line> withIntervalsApart(List<String> names, List<Line> lines) {
        int width = names.size();
        Map<Integer, Integer> added = new HashMap<>();
        List<Line> apart = new ArrayList<>();
        for (Line line : lines) {
            if (line.end() > width) {
                // Left as it is, the cell with no heading is reported.
                names.subList(width, names.size()).clear();
                return lines;
            }
            List<@Nullable Object> cells = line.cells();
            for (int column = 0; column < width; column++) {
                Matcher parts = line.get(column) instanceof String text && (text.endsWith("]") || text.endsWith(")"))
                        ? WITH_INTERVAL.matcher(text)
                        : null;
                if (parts != null && parts.matches() && !YEARS.contains(Labels.key(names.get(column)))) {
                    if (added.putIfAbsent(column, names.size()) == null) {
                        names.addAll(List.of(names.get(column) + "_lower", names.get(column) + "_upper"));
                    }
                    cells = new ArrayList<>(cells);
                    cells.addAll(Collections.nCopies(Math.max(0, names.size() - cells.size()), null));
                    int at = Objects.requireNonNull(added.get(column));
                    cells.set(column, Labels.trim(parts.group(1)));
                    cells.set(at, Labels.trim(parts.group(2)));
                    cells.set(at + 1, Labels.trim(parts.group(3)));
                }
            }
            apart.add(new Line(line.number(), cells));
        }
        return apart;
    }

    private List<Estimate> estimates(Table table, List<String> labels, String year, List<EstimateColumns> parts) {
        List<Estimate> estimates = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, String> ofRow =
                    labels.stream().collect(Collectors.toUnmodifiableMap(label -> label, row::text));
            for (EstimateColumns columns : parts) {
                estimates.add(new Estimate(
                        ofRow,
                        year.isEmpty() ? columns.year() : year(row, year),
                        figure(row, columns.value()),
                        figure(row, columns.lower()),
                        figure(row, columns.upper()),
                        figure(row, columns.standardError()),
                        row.origin()));
            }
        }
        faults.throwIfAny();
        return estimates;
    }

    /** A span of years is taken at the mean of its first and last. */
    private OptionalDouble year(Table.Row row, String column) {
        String text = row.text(column);
        Matcher year = YEAR.matcher(text);
        if (year.matches()) {
            int first = Integer.parseInt(year.group(1));
            int span = year.group(2) == null ? 0 : Math.floorMod(Integer.parseInt(year.group(2)) - first, 100);
            if (span <= 10) {
                return OptionalDouble.of(first + span / 2.0);
            }
        } else if (cell(row, column) instanceof Double number && Double.isFinite(number)) {
            return OptionalDouble.of(number);
        }
        faults.add(row.origin() + ", column '" + column + "' has '" + text + "'. Give a year, such as 2020.");
        return OptionalDouble.empty();
    }

    private @Nullable Object cell(Table.Row row, String column) {
        return row.get(header.indexOf(column));
    }

    private Figure figure(Table.Row row, String column) {
        if (!row.has(column)) {
            return Figure.MISSING;
        }
        if (cell(row, column) instanceof Double number && Double.isFinite(number)) {
            return new Figure(Figure.Kind.NUMBER, number);
        }
        String text = row.text(column);
        Numeral bound = Numeral.ofBound(text);
        if (bound != null && Double.isFinite(bound.withPoint())) {
            boolean below = text.startsWith("<") || text.startsWith("\u2264");
            return new Figure(below ? Figure.Kind.BELOW : Figure.Kind.ABOVE, bound.withPoint());
        }
        if (!Numeral.meansMissing(text) && !WITHHELD.contains(Labels.key(text))) {
            faults.add(row.origin() + ", column '" + column + "' has '" + text
                    + "'. Give a number, a bound such as <200, or a blank.");
        }
        return Figure.MISSING;
    }
}
