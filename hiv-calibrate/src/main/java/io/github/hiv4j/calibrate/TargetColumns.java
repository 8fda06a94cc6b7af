package io.github.hiv4j.calibrate;

import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the columns of a table of targets, and refuses any other that looks meant for the fit. */
final class TargetColumns {
    private static final Map<String, String> RELEASED = Map.of("year", "time", "point", "value", "assumed_sd", "sd");
    private static final Pattern STRATA =
            Pattern.compile("(.*_)?(sex|age|risk|race|ethnicity|cd4|activity|group|subpopulation|population|kp)(_.*)?");
    private static final Pattern PLACES =
            Pattern.compile("(.*_)?(region|district|province|state|county|city|country|location|area|residence)");
    private static final Pattern LEVEL =
            Pattern.compile("(fe)?males?|(wo)?men|msm|fsw|pwid|agyw|adults|children|urban|rural|\\d\\d?(_\\d\\d|\\+)");
    private static final Pattern EVERYBODY = Pattern.compile("|total|overall|everybody|na|n/a|_|(all|both)(_.*)?");

    private final Table table;
    private final Map<String, String> headings = new HashMap<>();
    private final Problems problems = new Problems();

    TargetColumns(Table table) {
        this.table = table;
        List<String> others = new ArrayList<>();
        for (String heading : table.columns()) {
            if (!Targets.COLUMNS.contains(ownName(heading))) {
                others.add(heading);
            } else if (headings.putIfAbsent(ownName(heading), heading) != null) {
                problems.add("The targets have both the columns '" + headings.get(ownName(heading)) + "' and '"
                        + heading + "'. Remove one.");
            }
        }
        others.removeIf(heading -> Targets.COLUMNS.contains(Headings.meaning(heading))
                && headings.putIfAbsent(Headings.meaning(heading), heading) == null);
        for (String other : others) {
            fault(other)
                    .ifPresent(fault -> problems.add("The targets have a column '" + other + "'" + fault
                            + " If it is only a note, start its heading with 'note'."));
        }
        for (String column : List.of("output", "time")) {
            if (!headings.containsKey(column)) {
                problems.add("The targets have no column '" + column + "', only " + table.columns() + ". Add it.");
            }
        }
        problems.throwIfAny();
    }

    /** The table's own heading for each column that it has. */
    Map<String, String> headings() {
        return headings;
    }

    /** The column that a heading names outright, and not through another word for it. */
    static String ownName(String heading) {
        return RELEASED.getOrDefault(plain(heading), plain(heading));
    }

    static String plain(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s\u2013-]+", "_");
    }

    private Optional<String> fault(String other) {
        String meaning = Headings.meaning(other);
        List<String> cells = table.rows().stream()
                .filter(row -> row.has(other))
                .map(row -> plain(row.text(other)))
                .toList();
        List<String> absent = new ArrayList<>(Targets.COLUMNS);
        absent.removeAll(headings.keySet());
        Optional<String> near = Headings.nearMatch(other, absent);
        if (near.isPresent() && !meaning.equals("percentile")) {
            return Optional.of(". Did you mean '" + near.get() + "'?");
        }
        if (cells.isEmpty() || Headings.meaning(meaning.split("_", -1)[0]).equals("note")) {
            return Optional.empty();
        }
        if (Set.of("lower", "upper", "interval", "percentile").contains(meaning)
                && table.rows().stream().anyMatch(row -> row.has(other) && !hasUncertainty(row, meaning))) {
            return Optional.of(", whose bounds would not be used. Give one column 'lower' and one 'upper': the ends of"
                    + " a range, or of a 95% interval.");
        }
        if (absent.contains("value") && Set.of("mean", "median").contains(meaning) && absent.contains("distribution")) {
            return Optional.of(", whose estimates would not be used. Call it 'value'.");
        }
        if (absent.contains("kind") && TargetRow.KINDS.containsAll(cells)) {
            return Optional.of(", which holds kinds of target. Call it 'kind'.");
        }
        boolean strata = STRATA.matcher(meaning).matches() || cells.stream().allMatch(LEVEL.asMatchPredicate());
        boolean places = PLACES.matcher(meaning).matches() && new HashSet<>(cells).size() > 1;
        if (Targets.COLUMNS.contains(meaning) && !meaning.equals("group")) {
            return Optional.empty();
        }
        boolean counts = meaning.contains("population") && cells.stream().allMatch(cell -> cell.matches("[\\d.e]+"));
        return (strata || places) && !counts ? ignoredLevel(other) : Optional.empty();
    }

    /** Whether a row has an error of its own, which an interval beside it only describes. */
    private boolean hasUncertainty(Table.Row row, String meaning) {
        return !text(row, "sd").isEmpty()
                || !text(row, "size").isEmpty()
                || !text(row, "distribution").isEmpty()
                || (meaning.equals("interval") && !text(row, "lower").isEmpty());
    }

    /** A level matters if its row has no group, or if it alone tells two targets apart. */
    private Optional<String> ignoredLevel(String column) {
        Map<List<String>, String> levels = new HashMap<>();
        for (Table.Row row : table.rows()) {
            String level = row.text(column);
            String group = text(row, "group");
            String before = levels.putIfAbsent(
                    List.of(text(row, "output"), group, text(row, "time"), text(row, "variant")), level);
            boolean ungrouped = group.isEmpty() || group.equalsIgnoreCase(Measure.ALL);
            if (!EVERYBODY.matcher(plain(level)).matches()
                    && (ungrouped || (before != null && !before.equals(level)))) {
                return Optional.of(", with '" + level + "'" + (row.origin().isEmpty() ? "" : " (" + row.origin() + ")")
                        + ", but only a column 'group' says whom a target is for. Call it 'group', or join several"
                        + " there, as in female/15-19.");
            }
        }
        return Optional.empty();
    }

    private String text(Table.Row row, String column) {
        String heading = headings.get(column);
        return heading == null ? "" : row.text(heading).strip();
    }
}
