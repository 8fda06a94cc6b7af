package io.github.hiv4j.random;

import org.hipparchus.util.FastMath;

record LogNormal(Normal ofLog) implements Law {
    @Override
    public double logDensity(double value) {
        double log = FastMath.log(value);
        return value > 0 ? ofLog.logDensity(log) - log : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double slope(double value) {
        return (ofLog.slope(FastMath.log(value)) - 1) / value;
    }

    @Override
    public double tail(double value, boolean above) {
        return ofLog.tail(FastMath.log(Math.max(0, value)), above);
    }

    @Override
    public double quantile(double below, double above) {
        return FastMath.exp(ofLog.quantile(below, above));
    }

    @Override
    public double mean() {
        return FastMath.exp(ofLog.mean() + ofLog.deviation() * ofLog.deviation() / 2);
    }
}
