package io.github.hiv4j.random;

import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

record Normal(double mean, double deviation) implements Law {
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final Standard STANDARD = new Standard();

    @Override
    public double logDensity(double value) {
        return STANDARD.logDensityOnLine((value - mean) / deviation) - FastMath.log(deviation);
    }

    @Override
    public double slope(double value) {
        return (mean - value) / deviation / deviation;
    }

    @Override
    public double tail(double value, boolean above) {
        return standardTail((value - mean) / deviation, above);
    }

    @Override
    public double quantile(double below, double above) {
        return below == above ? mean : mean + deviation * STANDARD.quantileOnLine(below, above);
    }

    private static double standardTail(double z, boolean above) {
        return Erf.erfc((above ? z : -z) / Math.sqrt(2)) / 2;
    }

    private static final class Standard extends Inverted {
        private static final long serialVersionUID = 1;

        @Override
        double logDensityOnLine(double z) {
            return -z * z / 2 - LOG_ROOT_TWO_PI;
        }

        @Override
        double logTailOnLine(double z, boolean above) {
            return FastMath.log(standardTail(z, above));
        }

        @Override
        double centre() {
            return 0;
        }

        @Override
        double spread() {
            return 1;
        }
    }
}
