package io.github.hiv4j.result;

import java.io.Serializable;

/**
 * Why a run gave no result.
 *
 * @param cause a few words that are the same for all failures of one kind, so that they can be counted
 * @param detail a sentence with this run's values
 */
public record Failure(String cause, String detail) implements Serializable {}
