package io.github.hiv4j.random;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;

final class Uniform extends Distribution {
    private static final long serialVersionUID = 1;

    private final double lower;
    private final double upper;

    Uniform(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
        if (!(lower < upper) || !Double.isFinite(upper - lower)) {
            throw new BadInputException(this + " needs finite bounds, with the lower below the upper.");
        }
    }

    @Override
    public double logDensity(double value) {
        return value >= lower && value <= upper ? -StrictMath.log(upper - lower) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double quantile(double share) {
        return share == 1 ? upper : lower + share * (upper - lower);
    }

    @Override
    public String toString() {
        return "uniform(" + Problems.show(lower) + ", " + Problems.show(upper) + ")";
    }
}
