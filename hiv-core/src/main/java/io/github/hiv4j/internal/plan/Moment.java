package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.definition.Recurrence;

/**
 * A time, on arriving at it or on leaving it. Between the two, rates jump, events happen and a new year starts.
 * Steps are taken after leaving.
 *
 * @param leaving whether all that has happened
 */
public record Moment(double time, boolean leaving) implements Comparable<Moment> {
    /** Times this near are one time: 2000 + 7 / 12.0 differs in its last digits by how it was computed. In years. */
    public static final double ROUNDING = Recurrence.SAME_TIME;

    /** The whole year that a time is, but for rounding; or else the time itself. */
    public static double rounded(double time) {
        return Math.abs(time - Math.rint(time)) <= ROUNDING ? Math.rint(time) : time;
    }

    @Override
    public int compareTo(Moment other) {
        return time != other.time ? Double.compare(time, other.time) : Boolean.compare(leaving, other.leaving);
    }

    public boolean isBefore(Moment other) {
        return compareTo(other) < 0;
    }
}
