package io.github.hiv4j.io.internal.indicator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One estimate as it was read. A figure is a number, the text of a bound, null if it is missing, or NaN if its cell
 * could not be read; so is a year that could not be read.
 *
 * @param row the labels in its row, which the row's estimates share
 * @param column the labels above its column, such as an age
 * @param faults what is wrong with its cells, which matters only if it is chosen
 * @param shifted all of its row's cells if they may stand under the wrong headings, or else none
 */
public record PublishedValue(
        Map<String, String> row,
        Map<String, String> column,
        OptionalDouble year,
        @Nullable Object value,
        @Nullable Object lower,
        @Nullable Object upper,
        @Nullable Object standardError,
        String origin,
        List<String> faults,
        List<String> shifted) {
    public String label(String name) {
        String label = column.get(name);
        return label != null ? label : row.getOrDefault(name, "");
    }

    public Map<String, String> labels() {
        if (column.isEmpty()) {
            return row;
        }
        Map<String, String> all = new HashMap<>(row);
        all.putAll(column);
        return all;
    }

    public PublishedValue inYear(double other) {
        return new PublishedValue(
                row, column, OptionalDouble.of(other), value, lower, upper, standardError, origin, faults, shifted);
    }

    public PublishedValue mapped(Function<@Nullable Object, @Nullable Object> change) {
        return new PublishedValue(
                row,
                column,
                year,
                change.apply(value),
                change.apply(lower),
                change.apply(upper),
                change.apply(standardError),
                origin,
                faults,
                shifted);
    }
}
