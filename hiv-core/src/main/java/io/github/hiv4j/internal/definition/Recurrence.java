package io.github.hiv4j.internal.definition;

import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The times of a step, in calendar years.
 *
 * @param period the years from one to the next; infinity for a step that is taken once
 * @param from the first; minus infinity for a series that is counted from each 1 January
 * @param until none is at or after this
 */
public record Recurrence(double period, double from, double until) implements Serializable {
    /** Times this near differ only by how they were computed. In years. */
    public static final double SAME_TIME = 1e-9;

    public static Recurrence once(double time) {
        return new Recurrence(Double.POSITIVE_INFINITY, time, Double.POSITIVE_INFINITY);
    }

    public boolean isOnce() {
        return Double.isInfinite(period);
    }

    /** A period typed to six digits, as a twelfth is, still fits a whole number of times into a year. */
    public double timesAYear() {
        double times = 1 / period;
        return Math.abs(times - Math.rint(times)) < 1e-5 * times ? Math.rint(times) : times;
    }

    /** The times from one to another, both included. */
    public List<Double> between(double start, double end) {
        List<Double> times = new ArrayList<>();
        for (double time = next(start); time <= end + SAME_TIME; time = next(time + 3 * SAME_TIME)) {
            times.add(time);
        }
        return times;
    }

    /** Whether any time is at or after one and before another. */
    public boolean happensIn(double start, double end) {
        return (Double.isInfinite(start) && Double.isInfinite(from)) || next(start) < end - SAME_TIME;
    }

    /** The first time at or after this one, or infinity. */
    public double next(double time) {
        if (isOnce()) {
            return from >= time - SAME_TIME ? from : Double.POSITIVE_INFINITY;
        }
        double origin = Double.isFinite(from) ? from : 0;
        double next = origin + Math.ceil((Math.max(time, from) - origin - SAME_TIME) * timesAYear()) / timesAYear();
        if (next >= until - SAME_TIME) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.abs(next - Math.rint(next)) <= SAME_TIME ? Math.rint(next) : next;
    }

    @Override
    public String toString() {
        double times = timesAYear();
        String often = times == 1
                ? "every year"
                : times == Math.rint(times)
                        ? (long) times + " times a year"
                        : "every " + Problems.show(period) + " years";
        return often
                + (Double.isFinite(from) ? " from " + Problems.show(from) : "")
                + (Double.isFinite(until) ? " until " + Problems.show(until) : "");
    }
}
