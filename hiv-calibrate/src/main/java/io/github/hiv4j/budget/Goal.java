package io.github.hiv4j.budget;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Measure;

/** A level that the mean of a measure over the parameter sets must reach. */
public final class Goal {
    private final Measure measure;
    private final double level;
    private final boolean floor;

    private Goal(Measure measure, double level, boolean floor) {
        if (!Double.isFinite(level)) {
            throw new BadInputException("The goal for " + measure + " is " + level + ". Give a finite number.");
        }
        this.measure = measure;
        this.level = level;
        this.floor = floor;
    }

    /** The measure must be this high or higher, as for the share diagnosed. */
    public static Goal atLeast(Measure measure, double level) {
        return new Goal(measure, level, true);
    }

    /** The measure must be this low or lower, as for incidence. */
    public static Goal atMost(Measure measure, double level) {
        return new Goal(measure, level, false);
    }

    Measure measure() {
        return measure;
    }

    /** How far a value falls short, as a share of the level, so that goals in different units compare. */
    double shortfall(double value) {
        return (floor ? level - value : value - level) / (level == 0 ? 1 : Math.abs(level));
    }

    /** The shortfall that is only numerical error. A level of 0 gives no scale, so there the measure's own error does. */
    double slack(double tolerance, double error) {
        return level == 0 ? error : tolerance;
    }

    @Override
    public String toString() {
        return measure + (floor ? " at least " : " at most ") + Problems.show(level);
    }
}
