package io.github.hiv4j.internal.chance;

import java.io.Serializable;

/**
 * How a stochastic run moves on.
 *
 * @param mostExactEvents a step in which no more events than this are expected takes them one by one
 * @param stepsPerYear the fewest steps in a year
 * @param adaptive whether steps shorten where rates are fast or change fast
 * @param peoplePerUnit how many people a count of 1 in the model stands for
 */
public record Stepping(double mostExactEvents, int stepsPerYear, boolean adaptive, double peoplePerUnit)
        implements Serializable {
    /** Exact where that costs little more than a leap. */
    public static final Stepping AUTOMATIC = new Stepping(16, 24, true, 1);
}
