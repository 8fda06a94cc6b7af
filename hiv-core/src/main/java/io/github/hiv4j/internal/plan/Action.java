package io.github.hiv4j.internal.plan;

/**
 * One thing that a run does.
 *
 * @param until where an advance ends
 * @param numbers the measures to read, or the number of the event, where steps follow those that happen once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Action(Kind kind, double time, double until, int[] numbers) {
    /** In the order in which they happen at one stop. */
    public enum Kind {
        /** Reads the outputs that cover the year which ends here. */
        READ_YEAR,
        /** Gives rates their values after a jump. */
        JUMP,
        EVENT,
        /** Notes the values that are remembered from 1 January. */
        NEW_YEAR,
        /** Checks the bounds on values that change between jumps. */
        CHECK,
        READ,
        /** A scenario's move, or after those a recurring event. */
        STEP,
        /** Crosses the gap to the next stop. */
        ADVANCE
    }
}
