package io.github.hiv4j.io;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * One published figure, in the unit of its table.
 *
 * @param labels the row's other cells by column, such as its country
 * @param year the calendar year, if the table has years
 * @param value the estimate
 * @param lower the lower end of its interval
 * @param upper the upper end of its interval
 * @param standardError its standard error
 * @param origin the file and row that it came from
 */
public record Estimate(
        Map<String, String> labels,
        OptionalDouble year,
        Figure value,
        Figure lower,
        Figure upper,
        Figure standardError,
        String origin) {
    /** Copies the labels. */
    public Estimate {
        labels = Map.copyOf(labels);
    }
}
