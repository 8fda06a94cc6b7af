package io.github.hiv4j.random;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of one real number: a parameter's prior, or what is known of a target. Its methods give the same bits
 * on every machine. {@link #toString()} shows it as it was declared, and {@link #parse} reads that back.
 *
 * <p>The factories that take a mean and a 95% interval have two numbers to match three. They keep the mean and the
 * interval's width exactly, so the ends move if the interval is skewed otherwise than the family.
 */
public final class Distribution implements Serializable {
    private static final long serialVersionUID = 1;

    private final String text;
    private final Law law;

    Distribution(String text, Law law) {
        this.text = text;
        this.law = law;
    }

    /** Every value from {@code lower} to {@code upper} is as likely as any other. */
    public static Distribution uniform(double lower, double upper) {
        return Family.UNIFORM.of(lower, upper);
    }

    /** The normal distribution. */
    public static Distribution normal(double mean, double standardDeviation) {
        return Family.NORMAL.of(mean, standardDeviation);
    }

    /** The normal distribution with this mean, and a 95% interval as wide as this one. */
    public static Distribution normalFromInterval(double mean, double lower, double upper) {
        return Family.NORMAL_INTERVAL.of(mean, lower, upper);
    }

    /** A positive number whose natural logarithm is normal, with this mean and standard deviation. */
    public static Distribution logNormal(double meanOfLog, double standardDeviationOfLog) {
        return Family.LOGNORMAL.of(meanOfLog, standardDeviationOfLog);
    }

    /** The log-normal distribution with this mean (not median), and a 95% interval as wide as this one. */
    public static Distribution logNormalFromInterval(double mean, double lower, double upper) {
        return Family.LOGNORMAL_INTERVAL.of(mean, lower, upper);
    }

    /** The ratio of two proportions, each seen in a sample of the given size: log-normal, as in Katz et al. (1978). */
    public static Distribution ratioOfProportions(double first, double firstSize, double second, double secondSize) {
        return Family.RATIO_OF_PROPORTIONS.of(first, firstSize, second, secondSize);
    }

    /** The beta distribution with these two shapes. */
    public static Distribution beta(double alpha, double beta) {
        return Family.BETA.of(alpha, beta);
    }

    /** The beta distribution of a proportion {@code p} seen in a sample of {@code n}: shapes p n and (1 - p) n. */
    public static Distribution betaFromProportion(double proportion, double sampleSize) {
        return Family.BETA_PROPORTION.of(proportion, sampleSize);
    }

    /** The beta distribution with this mean, and a 95% interval as wide as this one. */
    public static Distribution betaFromInterval(double mean, double lower, double upper) {
        return Family.BETA_INTERVAL.of(mean, lower, upper);
    }

    /** The gamma distribution, whose mean is the shape times the scale. */
    public static Distribution gamma(double shape, double scale) {
        return Family.GAMMA.of(shape, scale);
    }

    /** The gamma distribution with this mean and variance. */
    public static Distribution gammaFromMeanAndVariance(double mean, double variance) {
        return Family.GAMMA_MEAN_VARIANCE.of(mean, variance);
    }

    /** The gamma distribution with this mean, and a 95% interval as wide as this one. */
    public static Distribution gammaFromInterval(double mean, double lower, double upper) {
        return Family.GAMMA_INTERVAL.of(mean, lower, upper);
    }

    /**
     * Reads one of these forms, in any letter case, with a decimal point and commas or semicolons between the numbers.
     *
     * <ul>
     *   <li>{@code uniform(lower, upper)}, {@code normal(mean, sd)}, {@code lognormal(mean of log, sd of log)}
     *   <li>{@code beta(alpha, beta)}, {@code beta_proportion(p, n)}, {@code ratio_of_proportions(p1, n1, p2, n2)}
     *   <li>{@code gamma(shape, scale)}, {@code gamma_mean_variance(mean, variance)}
     *   <li>{@code normal_interval}, {@code lognormal_interval}, {@code beta_interval} and {@code gamma_interval}, each
     *       of {@code (mean, lower, upper)}
     *   <li>{@code truncated(distribution, lower, upper)}, where a bound may be {@code Infinity} or {@code -Infinity}
     * </ul>
     */
    public static Distribution parse(String text) {
        return DistributionText.parse(text);
    }

    /** This distribution, given that the value lies between these bounds. Either may be infinite. */
    public Distribution truncated(double lower, double upper) {
        String name = "truncated(" + text + ", " + DistributionText.join(lower, upper) + ")";
        return new Distribution(name, new Truncated(name, law, lower, upper));
    }

    /** The natural logarithm of the density; minus infinity outside the support. */
    public double logDensity(double value) {
        return Double.isFinite(value) ? law.logDensity(value) : Double.NEGATIVE_INFINITY;
    }

    /** The derivative of {@link #logDensity} at a value inside the support. */
    public double logDensitySlope(double value) {
        return law.slope(value);
    }

    /** The share of the distribution at or below a value. */
    public double cdf(double value) {
        return Double.isNaN(value) ? value : law.tail(value, false);
    }

    /** The value below which this share of the distribution lies, to about ten digits. */
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new BadInputException(
                    "The quantile of " + this + " at " + Problems.show(share) + " needs a share from 0 to 1.");
        }
        return law.quantile(share, 1 - share);
    }

    /** The mean. */
    public double mean() {
        return law.mean();
    }

    /** The least possible value, which may be minus infinity. */
    public double lower() {
        return quantile(0);
    }

    /** The greatest possible value, which may be infinity. */
    public double upper() {
        return quantile(1);
    }

    /** One draw. */
    public double sample(UniformRandomProvider random) {
        // Never 0 or 1, whose quantiles may be infinite.
        return quantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
    }

    /** Distributions are equal when they were declared alike. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distribution that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
