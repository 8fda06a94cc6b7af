package io.github.hiv4j.internal.tape;

/**
 * Values that are computed together.
 *
 * @param byTime what depends on time but not on the state, which need run only when the time changes
 * @param byState the rest
 * @param results the slot of each value
 */
@SuppressWarnings("ArrayRecordComponent")
public record Section(Tape byTime, Tape byState, int[] results) {}
