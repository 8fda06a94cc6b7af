package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;

/** How every adaptive solver chooses its steps, which are in years. */
public final class StepControl {
    static final double FIRST_STEP = 0.01;

    /** The cause under which runs that stall are counted. */
    static final String STALLED = "the solver could not go on";

    private static final double SHORTEST_STEP = 1e-11;
    private static final int MOST_TRIES = 2_000_000;

    private StepControl() {}

    /** States below a billionth of the population, and below a thousandth of a person, need no relative accuracy. */
    public static double negligible(double population) {
        return Math.min(1e-3, 1e-9 * (population > 0 ? population : 1));
    }

    /** The step to try. Two even steps are better than a whole one and a sliver. */
    static double length(double wanted, double left) {
        return left <= 1.05 * wanted ? left : Math.min(wanted, left / 2);
    }

    /** Hairer, Norsett and Wanner's blend of two estimates of the error, for pairs of high order. */
    static double blend(double fine, double coarse) {
        return fine * (fine / Math.sqrt(fine * fine + 0.01 * coarse * coarse));
    }

    /** The factor on the next step, from the error over what is allowed. */
    static double factor(double error, Tableau tableau) {
        return Double.isNaN(error)
                ? 0.2
                : Math.max(0.2, Math.min(5, 0.9 * StrictMath.pow(error, -1.0 / tableau.order())));
    }

    static boolean hasStalled(double wanted, int tries) {
        return wanted < SHORTEST_STEP || tries > MOST_TRIES;
    }

    static String explainStall(double time, double wanted) {
        return "In " + Problems.show(time) + " the solver's step fell to " + Problems.show(wanted)
                + " years. Look for a division by zero, or a rate of millions a year.";
    }
}
