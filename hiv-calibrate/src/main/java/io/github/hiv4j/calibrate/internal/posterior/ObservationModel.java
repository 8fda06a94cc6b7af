package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Interval;
import java.io.Serializable;
import java.util.Map;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/** What the data say of one number that the model gives. */
public sealed interface ObservationModel extends Serializable {
    double Z_975 = 1.959963984540054;

    double logLikelihood(double value);

    /** The derivative of the log likelihood. */
    default double derivative(double value) {
        return 0;
    }

    /** The observation, with its range or its 95% interval. */
    Interval interval();

    /** The cells that stand for it in a table of targets, by column. */
    Map<String, Object> cells();

    /** A value that the model cannot tell from the nearer end of a likelihood's support is taken to be that end. */
    private static double onto(double value, double lower, double upper, double slack) {
        double nearest = Math.max(lower, Math.min(upper, value));
        return Math.abs(value - nearest) <= slack ? nearest : value;
    }

    private static double asShare(double value) {
        return onto(value, 0, 1, 1e-9);
    }

    /** The difference of two running totals of a hundred million people is rounded by about 1e-8. */
    private static double asCount(double value) {
        return onto(value, 0, Double.POSITIVE_INFINITY, 1e-6);
    }

    private static double timesLog(double count, double value) {
        return count == 0 ? 0 : count * FastMath.log(value);
    }

    private static double over(double count, double value) {
        return count == 0 ? 0 : count / value;
    }

    private static double logFactorial(double count) {
        return Gamma.logGamma(count + 1);
    }

    /** A range; {@code observed} is NaN when only the bounds are known. */
    record Range(double lower, double upper, double observed) implements ObservationModel {
        @Override
        public double logLikelihood(double value) {
            return Interval.of(value, lower, upper).contains(value) ? 0 : Double.NEGATIVE_INFINITY;
        }

        @Override
        public Interval interval() {
            double middle = Double.isInfinite(lower) ? upper : Double.isInfinite(upper) ? lower : (lower + upper) / 2;
            return Interval.of(Double.isNaN(observed) ? middle : observed, lower, upper);
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "range", "value", observed, "lower", lower, "upper", upper);
        }
    }

    record Shown(double observed) implements ObservationModel {
        @Override
        public double logLikelihood(double value) {
            return 0;
        }

        @Override
        public Interval interval() {
            return Interval.of(observed, observed, observed);
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "shown", "value", observed);
        }
    }

    /** An observation that a joint likelihood accounts for, kept to be shown. */
    record InLikelihood(double observed, double lower, double upper) implements ObservationModel {
        @Override
        public double logLikelihood(double value) {
            return 0;
        }

        @Override
        public Interval interval() {
            return Interval.of(observed, lower, upper);
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "likelihood", "value", observed, "lower", lower, "upper", upper);
        }
    }

    record Normal(double observed, double deviation) implements ObservationModel {
        @Override
        public double logLikelihood(double value) {
            double z = (value - observed) / deviation;
            return -z * z / 2 - FastMath.log(deviation * Math.sqrt(2 * Math.PI));
        }

        @Override
        public double derivative(double value) {
            return (observed - value) / deviation / deviation;
        }

        @Override
        public Interval interval() {
            return Interval.of(observed, observed - Z_975 * deviation, observed + Z_975 * deviation);
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "normal", "value", observed, "sd", deviation);
        }
    }

    record Density(Distribution distribution) implements ObservationModel {
        @Override
        public double logLikelihood(double value) {
            return distribution.logDensity(supported(value));
        }

        private double supported(double value) {
            Interval support = Interval.of(value, distribution.lower(), distribution.upper());
            return support.contains(value) ? Math.max(support.lower(), Math.min(support.upper(), value)) : value;
        }

        @Override
        public double derivative(double value) {
            return distribution.logDensitySlope(supported(value));
        }

        @Override
        public Interval interval() {
            return Interval.of(distribution.mean(), distribution.quantile(0.025), distribution.quantile(0.975));
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "density", "distribution", distribution.toString());
        }
    }

    record Binomial(double count, double size, double constant) implements ObservationModel {
        public Binomial(double count, double size) {
            this(count, size, logFactorial(size) - logFactorial(count) - logFactorial(size - count));
        }

        @Override
        public double logLikelihood(double given) {
            double value = asShare(given);
            return value >= 0 && value <= 1
                    ? constant + timesLog(count, value) + timesLog(size - count, 1 - value)
                    : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double derivative(double value) {
            return over(count, asShare(value)) - over(size - count, 1 - asShare(value));
        }

        @Override
        public Interval interval() {
            Distribution jeffreys = Distribution.beta(count + 0.5, size - count + 0.5);
            return Interval.of(
                    count / size,
                    Math.min(count / size, jeffreys.quantile(0.025)),
                    Math.max(count / size, jeffreys.quantile(0.975)));
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "binomial", "count", count, "size", size);
        }
    }

    record Poisson(double count, double constant) implements ObservationModel {
        public Poisson(double count) {
            this(count, -logFactorial(count));
        }

        @Override
        public double logLikelihood(double given) {
            double value = asCount(given);
            return value >= 0 ? constant + timesLog(count, value) - value : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double derivative(double value) {
            return over(count, value) - 1;
        }

        @Override
        public Interval interval() {
            Distribution jeffreys = Distribution.gamma(count + 0.5, 1);
            return Interval.of(count, Math.min(count, jeffreys.quantile(0.025)), jeffreys.quantile(0.975));
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "poisson", "count", count);
        }
    }

    record NegativeBinomial(double count, double size, double constant) implements ObservationModel {
        public NegativeBinomial(double count, double size) {
            this(count, size, Gamma.logGamma(count + size) - Gamma.logGamma(size) - logFactorial(count));
        }

        @Override
        public double logLikelihood(double given) {
            double value = asCount(given);
            return value >= 0
                    ? constant + timesLog(count, value / (value + size)) - size * FastMath.log1p(value / size)
                    : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double derivative(double value) {
            return over(count, value) - (count + size) / (value + size);
        }

        @Override
        public Interval interval() {
            Distribution share = Distribution.beta(count + 0.5, size);
            double lower = share.quantile(0.025);
            double upper = share.quantile(0.975);
            return Interval.of(count, Math.min(count, size * lower / (1 - lower)), size * upper / (1 - upper));
        }

        @Override
        public Map<String, Object> cells() {
            return Map.of("kind", "negative_binomial", "count", count, "size", size);
        }
    }
}
