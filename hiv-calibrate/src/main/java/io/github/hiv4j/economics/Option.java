package io.github.hiv4j.economics;

import io.github.hiv4j.result.Values;

/**
 * One of several choices that exclude each other, with a value for each run. The runs of all options must pair up.
 *
 * @param name what it is called
 * @param cost its total cost
 * @param burden what it leaves of something bad, such as DALYs or infections; for QALYs, give their negative
 */
public record Option(String name, Values cost, Values burden) {}
