package io.github.hiv4j.random;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution of one real number: a parameter's prior, or what is known of a target. */
public abstract class Distribution implements Serializable {
    private static final long serialVersionUID = 1;

    Distribution() {}

    /** Every value from {@code lower} to {@code upper} is as likely as any other. */
    public static Distribution uniform(double lower, double upper) {
        return new Uniform(lower, upper);
    }

    /** The natural logarithm of the density; minus infinity outside the support. */
    public abstract double logDensity(double value);

    /** The value below which this share of the distribution lies. */
    public abstract double quantile(double share);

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
        return quantile(random.nextDouble());
    }
}
