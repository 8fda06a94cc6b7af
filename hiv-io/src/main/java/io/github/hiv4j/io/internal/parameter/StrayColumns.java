package io.github.hiv4j.io.internal.parameter;

import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.table.TableFinder;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses a column of a table of priors that is not read, but looks as if it were meant to be. */
final class StrayColumns {
    private static final List<String> NAMES = List.of(
            "value", "prior", "distribution", "lower", "upper", "level", "source", "assumed", "valid_min", "valid_max");
    private static final String FAMILY =
            "(?i)(u|n|unif(orm)?|(log.?|l)?norm(al)?|beta|gamma|triangular|exponential|truncated|log.?uniform)(_\\w+)?";
    private static final String RANGE =
            "[\\[(]? ?(-?\\d*\\.?\\d+)%? ?(?:[-\u2013,;]|to) ?(-?\\d*\\.?\\d+)(%?) ?[\\])]?";

    private StrayColumns() {}

    static void refuse(Table table, List<String> unread, String place) {
        Faults faults = new Faults();
        for (String column : unread) {
            String meaning = Headings.meaning(column);
            if (!Headings.meaning(meaning.split("_", -1)[0]).equals("note")) {
                fault(table, column, unread)
                        .ifPresent(fault -> faults.add(place + ", column '" + column + "' " + fault
                                + " If it is only a note, start its heading with 'note'."));
            }
        }
        faults.throwIfAny();
    }

    private static Optional<String> fault(Table table, String column, List<String> unread) {
        String meaning = Headings.meaning(column);
        List<String> absent = new ArrayList<>(NAMES);
        absent.removeAll(table.columns());
        Optional<String> near = Headings.nearMatch(column, absent);
        List<Table.Row> rows = table.rows().stream()
                .filter(row -> PriorReader.says(row, column))
                .toList();
        if (near.isPresent() && !meaning.equals("percentile")) {
            return Optional.of("is not read. Did you mean '" + near.get() + "'?");
        }
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        if (rows.stream().anyMatch(row -> row.text(column).matches("~? ?" + FAMILY + " ?\\(.*\\d.*\\)"))) {
            return Optional.of("holds priors, but only one column 'prior' is read. Put them there.");
        }
        if (rows.stream().allMatch(row -> row.text(column).matches(FAMILY + "|fixed|constant"))
                && rows.stream().anyMatch(row -> row.text(column).length() > 1)) {
            return Optional.of("holds distributions, but only one column 'distribution' is read. Put them there.");
        }
        boolean bounds = Set.of("lower", "upper", "interval", "percentile").contains(meaning)
                || rows.stream().allMatch(row -> isRangeAroundValue(row, column))
                || (rows.stream().anyMatch(StrayColumns::isHeld)
                        && unread.stream()
                                .anyMatch(other -> rows.stream().allMatch(row -> enclose(row, column, other))));
        return bounds
                ? Optional.of(
                        "holds bounds, but only one column 'lower' and one 'upper' are read: the ends of a uniform"
                                + " prior, or of a 95% interval. Put them there, or a valid range in 'valid_min' and 'valid_max'.")
                : Optional.empty();
    }

    private static boolean isHeld(Table.Row row) {
        return Stream.of("prior", "distribution", "lower").noneMatch(column -> PriorReader.says(row, column));
    }

    private static boolean isRangeAroundValue(Table.Row row, String column) {
        Matcher range = Pattern.compile(RANGE).matcher(row.text(column));
        if (!range.matches() || Headings.meaning(column).matches("age|time")) {
            return false;
        }
        double value = number(row, "value") * (range.group(3).isEmpty() ? 1 : 100);
        return Double.parseDouble(range.group(1)) <= value && value <= Double.parseDouble(range.group(2));
    }

    private static boolean enclose(Table.Row row, String lower, String upper) {
        double value = number(row, "value");
        return number(row, lower) <= value
                && value <= number(row, upper)
                && number(row, lower) < number(row, upper)
                && Stream.of(lower, upper)
                        .noneMatch(column ->
                                Headings.meaning(column).matches("(.*_)?(time|size|page|id|row|table)(_.*)?"));
    }

    private static double number(Table.Row row, String column) {
        return row.has(column)
                        && TableFinder.isNumber(row.text(column))
                        && row.text(column).matches("-?[\\d.]+(E-?\\d+)?")
                ? Double.parseDouble(row.text(column))
                : Double.NaN;
    }
}
