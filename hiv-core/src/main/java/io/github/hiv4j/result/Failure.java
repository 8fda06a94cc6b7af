package io.github.hiv4j.result;

import java.io.Serializable;

/**
 * Why a run gave no result.
 *
 * @param cause a few words that are the same for all failures of one kind, so that they can be counted
 * @param detail a sentence with this run's values
 */
public record Failure(String cause, String detail) implements Serializable {
    private static final String MISSED = "missed ";

    /** The failure of a run that stopped as a measure was outside a limit. */
    public static Failure missed(Measure measure, double value, double lower, double upper) {
        return new Failure(
                MISSED + measure,
                measure + " was " + (float) value + ", outside " + (float) lower + " to " + (float) upper + ".");
    }

    /** Whether the run only {@link #missed} a limit: that is evidence against its parameters, and no fault. */
    public boolean isMissedLimit() {
        return cause.startsWith(MISSED) && detail.startsWith(cause.substring(MISSED.length()) + " was ");
    }
}
