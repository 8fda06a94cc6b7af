package io.github.hiv4j.random;

import io.github.hiv4j.input.BadInputException;
import org.hipparchus.util.FastMath;

/** Another distribution, given that its value lies between two bounds. */
final class Truncated implements Law {
    private static final long serialVersionUID = 1;

    private final Law whole;
    private final double lower;
    private final double upper;
    private final double cutBelow;
    private final double cutAbove;
    private final double mass;

    Truncated(String name, Law whole, double lower, double upper) {
        if (!(lower < upper)) {
            throw new BadInputException(name + " needs a lower bound below the upper.");
        }
        this.whole = whole;
        this.lower = Math.max(lower, whole.quantile(0, 1));
        this.upper = Math.min(upper, whole.quantile(1, 0));
        cutBelow = whole.tail(lower, false);
        cutAbove = whole.tail(upper, true);
        mass = between(whole, lower, upper);
        if (!(mass > 1e-200)) {
            throw new BadInputException(name + " cuts off the whole distribution. Widen the bounds.");
        }
    }

    private static double between(Law law, double from, double to) {
        double below = law.tail(from, false);
        return below < 0.5 ? law.tail(to, false) - below : law.tail(from, true) - law.tail(to, true);
    }

    @Override
    public double logDensity(double value) {
        return value >= lower && value <= upper
                ? whole.logDensity(value) - FastMath.log(mass)
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double slope(double value) {
        return whole.slope(value);
    }

    @Override
    public double tail(double value, boolean above) {
        double x = Math.max(lower, Math.min(upper, value));
        return Math.max(0, Math.min(1, (above ? between(whole, x, upper) : between(whole, lower, x)) / mass));
    }

    @Override
    public double quantile(double below, double above) {
        if (below == 0 || above == 0) {
            return below == 0 ? lower : upper;
        }
        return Math.max(lower, Math.min(upper, whole.quantile(cutBelow + below * mass, cutAbove + above * mass)));
    }

    /** The integral of the quantile over the share's log odds, where the trapezoid rule is all but exact. */
    @Override
    public double mean() {
        double step = 0.25;
        double sum = 0;
        for (int i = -400; i <= 400; i++) {
            double below = 1 / (1 + FastMath.exp(-i * step));
            double above = 1 / (1 + FastMath.exp(i * step));
            sum += quantile(below, above) * below * above * step;
        }
        return sum;
    }
}
