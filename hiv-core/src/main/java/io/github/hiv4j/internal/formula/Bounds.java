package io.github.hiv4j.internal.formula;

import java.io.Serializable;

/**
 * The range in which a value must lie.
 *
 * @param name the short cause under which failures are counted
 * @param advice what a value outside means, or how to mend it
 * @param atBuild whether default parameters that break it are a fault of the declaration
 */
public record Bounds(String name, double least, double most, String advice, boolean atBuild) implements Serializable {
    private static final double ROUNDING = 1e-12;
    /** Shares typed to six places are let through, and then rescaled. */
    private static final double SHARE_TOLERANCE = 1e-5;

    public static Bounds rate(String name) {
        return new Bounds(name, -ROUNDING, Double.MAX_VALUE, "It must be finite and not negative.", true);
    }

    public static Bounds probability(String name) {
        return new Bounds(name, -ROUNDING, 1 + ROUNDING, "It must lie between 0 and 1.", true);
    }

    public static Bounds sumOfShares(String name) {
        return new Bounds(
                "the sum of " + name, 1 - SHARE_TOLERANCE, 1 + SHARE_TOLERANCE, "Shares must sum to 1.", true);
    }

    /** The words under which runs that break the bounds are counted. */
    public String cause() {
        return atBuild ? name + " is out of range" : name;
    }

    public boolean holds(double value) {
        return value >= least && value <= most;
    }
}
