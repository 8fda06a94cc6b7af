package io.github.hiv4j.internal.course;

import java.util.List;

/**
 * One thing that a run does.
 *
 * @param until where an advance ends
 * @param numbers the measures to read, or the event
 */
public record Action(Kind kind, double time, double until, List<Integer> numbers) {
    /** In the order in which they happen at one time. */
    public enum Kind {
        READ_YEAR,
        ENTER,
        EVENT,
        NEW_YEAR,
        CHECK,
        READ,
        ADVANCE
    }

    static Action at(Kind kind, double time, List<Integer> numbers) {
        return new Action(kind, time, time, numbers);
    }
}
