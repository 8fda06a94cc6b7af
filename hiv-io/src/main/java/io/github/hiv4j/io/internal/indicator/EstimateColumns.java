package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The columns that hold one estimate of each row.
 *
 * @param labels what the headings above them say besides the year and the indicator, such as an age
 * @param parts the columns by {@link ColumnHeading#part}
 */
record EstimateColumns(OptionalDouble year, Map<String, String> labels, Map<String, ColumnHeading> parts) {
    /** Gathers the columns that share a value's year and names. Bare bounds join it only if it is the main value. */
    static EstimateColumns around(
            ColumnHeading value, List<ColumnHeading> all, boolean isMain, Map<String, String> labels, String place) {
        Map<String, ColumnHeading> parts = new HashMap<>();
        List<String> names = keys(value);
        for (ColumnHeading other : all) {
            if (other.year().equals(value.year()) && keys(other).equals(names)) {
                add(parts, other, place);
            }
        }
        Map<String, ColumnHeading> bare = new HashMap<>();
        for (ColumnHeading other : all) {
            if (isMain
                    && other.year().equals(value.year())
                    && other.names().isEmpty()
                    && !parts.containsKey(other.part())) {
                add(bare, other, place);
            }
        }
        parts.putAll(bare);
        parts.remove("note");
        ColumnHeading percentile = parts.remove("percentile");
        if (parts.containsKey("lower") && parts.containsKey("upper")) {
            parts.remove("interval");
        }
        EstimateColumns columns = new EstimateColumns(value.year(), labels, parts);
        if (value.hasOtherInterval() || (percentile != null && !columns.hasUncertainty())) {
            throw new BadInputException(place + ", column '" + (percentile == null ? value : percentile).text()
                    + "' is not of a 95% interval. Give the ends of one as 'lower' and 'upper', or a standard error as"
                    + " 'se', or take the percentage out of the heading.");
        }
        return columns;
    }

    boolean hasUncertainty() {
        return parts.containsKey("sd")
                || parts.containsKey("interval")
                || (parts.containsKey("lower") && parts.containsKey("upper"));
    }

    private static void add(Map<String, ColumnHeading> parts, ColumnHeading column, String place) {
        ColumnHeading before = parts.putIfAbsent(column.part(), column);
        if (before != null && !Set.of("note", "percentile").contains(column.part())) {
            throw new BadInputException(place + " has the columns '" + before.text() + "' and '" + column.text() + "' ("
                    + Grid.letters(before.column()) + " and " + Grid.letters(column.column())
                    + ") for one thing. Rename or remove one.");
        }
    }

    private static List<String> keys(ColumnHeading heading) {
        return heading.names().stream().map(Labels::key).toList();
    }
}
