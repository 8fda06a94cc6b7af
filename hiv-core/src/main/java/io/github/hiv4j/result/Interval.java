package io.github.hiv4j.result;

import io.github.hiv4j.input.Problems;
import java.io.Serializable;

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

    /**
     * Whether a value lies within the ends, or beyond one by no more than rounding: 1e-12 of that end, and for an end of 0,
     * 1e-9 of the width and at most 1e-6.
     */
    public boolean contains(double value) {
        return (value >= lower || value >= lower - rounding(lower))
                && (value <= upper || value <= upper + rounding(upper));
    }

    private double rounding(double end) {
        double width = upper - lower;
        if (end != 0) {
            return 1e-12 * Math.abs(end);
        }
        return width > 0 && Double.isFinite(width) ? Math.min(1e-6, 1e-9 * width) : 1e-9;
    }

    @Override
    public String toString() {
        return rounded(estimate) + " (" + rounded(lower) + " to " + rounded(upper) + ")"
                + (failedRuns == 0 ? "" : ", without " + failedRuns + " failed runs");
    }

    static String rounded(double value) {
        return Problems.show(value, 4);
    }
}
