package io.github.hiv4j.random;

import org.hipparchus.util.FastMath;

record Uniform(double lower, double upper) implements Law {
    @Override
    public double logDensity(double value) {
        return value >= lower && value <= upper ? -FastMath.log(upper - lower) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double slope(double value) {
        return 0;
    }

    @Override
    public double tail(double value, boolean above) {
        return Math.max(0, Math.min(1, (above ? upper - value : value - lower) / (upper - lower)));
    }

    @Override
    public double quantile(double below, double above) {
        return above == 0 ? upper : Math.min(upper, lower + below * (upper - lower));
    }

    @Override
    public double mean() {
        return lower + (upper - lower) / 2;
    }
}
