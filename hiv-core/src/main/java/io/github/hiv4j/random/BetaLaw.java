package io.github.hiv4j.random;

import org.hipparchus.special.Beta;
import org.hipparchus.util.FastMath;

/** The beta distribution. Its line is the log odds. */
final class BetaLaw extends Inverted implements Law {
    private static final long serialVersionUID = 1;

    private final double alpha;
    private final double beta;
    private final double logBeta;

    BetaLaw(double alpha, double beta) {
        this.alpha = alpha;
        this.beta = beta;
        this.logBeta = Beta.logBeta(alpha, beta);
    }

    @Override
    public double logDensity(double value) {
        if (value < 0 || value > 1 || (value == 0 && alpha != 1) || (value == 1 && beta != 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        return (alpha == 1 ? 0 : (alpha - 1) * FastMath.log(value))
                + (beta == 1 ? 0 : (beta - 1) * FastMath.log1p(-value))
                - logBeta;
    }

    @Override
    public double slope(double value) {
        return (alpha == 1 ? 0 : (alpha - 1) / value) - (beta == 1 ? 0 : (beta - 1) / (1 - value));
    }

    @Override
    public double tail(double value, boolean above) {
        double x = Math.max(0, Math.min(1, value));
        return FastMath.exp(logTailOnLine(FastMath.log(x / (1 - x)), above));
    }

    @Override
    public double quantile(double below, double above) {
        if (below == 0 || above == 0) {
            return below;
        }
        double value = 1 / (1 + FastMath.exp(-quantileOnLine(below, above)));
        return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), value));
    }

    @Override
    public double mean() {
        return alpha / (alpha + beta);
    }

    @Override
    double logDensityOnLine(double point) {
        return (point < 0 ? alpha : -beta) * point
                - (alpha + beta) * FastMath.log1p(FastMath.exp(-Math.abs(point)))
                - logBeta;
    }

    @Override
    double logTailOnLine(double point, boolean above) {
        return above ? logBelow(-point, beta, alpha) : logBelow(point, alpha, beta);
    }

    private double logBelow(double point, double a, double b) {
        if (point < -100) {
            // The series' first term, which stays exact where the value itself underflows.
            return a * point - logBeta - FastMath.log(a);
        }
        if (point > 5 && point > FastMath.log((a + 1) / (b + 1))) {
            // The value is so near 1 that its distance from 1 has more digits.
            return FastMath.log(-FastMath.expm1(logBelow(-point, b, a)));
        }
        return FastMath.log(Beta.regularizedBeta(1 / (1 + FastMath.exp(-point)), a, b));
    }

    @Override
    double centre() {
        return FastMath.log(alpha / beta);
    }

    @Override
    double spread() {
        return Math.sqrt(1 / alpha + 1 / beta);
    }
}
