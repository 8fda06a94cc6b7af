package io.github.hiv4j.internal.ode;

/**
 * A time, on arriving at it or on leaving it. Between the two, rates jump, events happen and a new year starts.
 *
 * @param leaving whether all that has happened
 */
record Moment(double time, boolean leaving) implements Comparable<Moment> {
    @Override
    public int compareTo(Moment other) {
        return time != other.time ? Double.compare(time, other.time) : Boolean.compare(leaving, other.leaving);
    }

    boolean isBefore(Moment other) {
        return compareTo(other) < 0;
    }
}
