package io.github.hiv4j.result;

import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * An estimate with its uncertainty.
 *
 * @param estimate the central value; over runs, their median
 * @param lower the lower end
 * @param upper the upper end
 * @param failedRuns how many runs failed, and so are not in it
 */
public record Interval(double estimate, double lower, double upper, int failedRuns) implements Serializable {
    /** An interval that leaves out no run. */
    public static Interval of(double estimate, double lower, double upper) {
        return new Interval(estimate, lower, upper, 0);
    }

    /** Whether a value lies within the ends. */
    public boolean contains(double value) {
        return value >= lower && value <= upper;
    }

    @Override
    public String toString() {
        return rounded(estimate) + " (" + rounded(lower) + " to " + rounded(upper) + ")"
                + (failedRuns == 0 ? "" : ", without " + failedRuns + " failed runs");
    }

    private static String rounded(double value) {
        return Problems.show(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue()
                        : value);
    }
}
