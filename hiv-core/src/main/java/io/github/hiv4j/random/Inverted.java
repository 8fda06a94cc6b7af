package io.github.hiv4j.random;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hipparchus.util.FastMath;

/**
 * Quantiles of a distribution that has no formula for them. A subclass maps its values to the whole line, where its
 * density is log-concave. There the quantile is a smooth function of the share's log odds, so short Chebyshev series,
 * each made on first use, give it many times faster than solving would.
 */
abstract class Inverted implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int REACH = 38;
    private static final int TERMS = 13;
    private static final double TOLERANCE = 1e-11;
    private static final double[] TOO_ROUGH = {};

    private final AtomicReferenceArray<double[]> pieces = new AtomicReferenceArray<>(2 * REACH);

    abstract double logDensityOnLine(double point);

    abstract double logTailOnLine(double point, boolean above);

    /** A point near the middle. */
    abstract double centre();

    /** Roughly the standard deviation. */
    abstract double spread();

    final double quantileOnLine(double below, double above) {
        if (below == 0 || above == 0) {
            return below == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double logOdds = FastMath.log(below / above);
        if (!(Math.abs(logOdds) < REACH)) {
            return solve(FastMath.log(below) - FastMath.log(above));
        }
        int start = (int) Math.floor(logOdds);
        double[] series = pieces.get(start + REACH);
        if (series == null) {
            series = series(start);
            pieces.set(start + REACH, series);
        }
        if (series.length == 0) {
            return solve(logOdds);
        }
        double x = 2 * (logOdds - start) - 1;
        double next = 0;
        double afterNext = 0;
        for (int k = TERMS - 1; k > 0; k--) {
            double term = series[k] - afterNext + 2 * x * next;
            afterNext = next;
            next = term;
        }
        return series[0] / 2 + x * next - afterNext;
    }

    private double[] series(int start) {
        double[] series = new double[TERMS];
        for (int node = 0; node < TERMS; node++) {
            double angle = Math.PI * (node + 0.5) / TERMS;
            double point = solve(start + (FastMath.cos(angle) + 1) / 2);
            for (int k = 0; k < TERMS; k++) {
                series[k] += 2 * point * FastMath.cos(k * angle) / TERMS;
            }
        }
        return Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) < TOLERANCE ? series : TOO_ROUGH;
    }

    /** Newton's method on the logarithm of the smaller tail, kept inside a bracket. */
    private double solve(double logOdds) {
        boolean above = logOdds > 0;
        double goal = -Math.abs(logOdds) - FastMath.log1p(FastMath.exp(-Math.abs(logOdds)));
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double point = centre();
        double reach = spread();
        for (int i = 0; i < 300; i++) {
            double logTail = logTailOnLine(point, above);
            double excess = above ? goal - logTail : logTail - goal;
            if (excess > 0) {
                high = point;
            } else {
                low = point;
            }
            double step = -excess * FastMath.exp(logTail - logDensityOnLine(point));
            if (Math.abs(excess) < 1e-9 || point + step == point) {
                return point + step;
            }
            point += Math.abs(step) < reach ? step : Math.copySign(reach, -excess);
            reach *= 2;
            if (!(point > low && point < high)) {
                point = (low + high) / 2;
            }
        }
        return point;
    }
}
