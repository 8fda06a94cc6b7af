package io.github.hiv4j.random;

import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/** The gamma distribution. Its line is the logarithm of the value over the scale. */
final class GammaLaw extends Inverted implements Law {
    private static final long serialVersionUID = 1;

    private final double shape;
    private final double scale;
    private final double logGamma;

    GammaLaw(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
        this.logGamma = Gamma.logGamma(shape);
    }

    @Override
    public double logDensity(double value) {
        if (value < 0 || (value == 0 && shape != 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        double x = value / scale;
        return (shape == 1 ? 0 : (shape - 1) * FastMath.log(x)) - x - logGamma - FastMath.log(scale);
    }

    @Override
    public double slope(double value) {
        return (shape == 1 ? 0 : (shape - 1) / value) - 1 / scale;
    }

    @Override
    public double tail(double value, boolean above) {
        return FastMath.exp(logTailOnLine(FastMath.log(Math.max(0, value) / scale), above));
    }

    @Override
    public double quantile(double below, double above) {
        double value = scale * FastMath.exp(quantileOnLine(below, above));
        return below == 0 ? 0 : Math.max(Double.MIN_NORMAL, value);
    }

    @Override
    public double mean() {
        return shape * scale;
    }

    @Override
    double logDensityOnLine(double point) {
        return shape * point - FastMath.exp(point) - logGamma;
    }

    @Override
    double logTailOnLine(double point, boolean above) {
        if (point < -100) {
            // The series' first term, which stays exact where the value itself underflows.
            double logBelow = shape * point - logGamma - FastMath.log(shape);
            return above ? FastMath.log(-FastMath.expm1(logBelow)) : logBelow;
        }
        if (point > 100) {
            return above ? Double.NEGATIVE_INFINITY : 0;
        }
        double x = FastMath.exp(point);
        return FastMath.log(above ? Gamma.regularizedGammaQ(shape, x) : Gamma.regularizedGammaP(shape, x));
    }

    @Override
    double centre() {
        return FastMath.log(shape);
    }

    @Override
    double spread() {
        return 1 / Math.sqrt(shape);
    }
}
