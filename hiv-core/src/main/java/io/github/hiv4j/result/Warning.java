package io.github.hiv4j.result;

import java.io.Serializable;

/**
 * A reason to doubt the values of a run that finished.
 *
 * @param cause a few words that are the same for all warnings of one kind, so that they can be counted
 * @param detail sentences that name the thing, give this run's values and say what to do
 */
public record Warning(String cause, String detail) implements Serializable {}
