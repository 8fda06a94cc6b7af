package io.github.hiv4j.random;

import java.io.Serializable;

/**
 * The mathematics of a distribution, however it was declared. Both tails are kept, so that neither loses digits.
 *
 * <p>The special functions are Hipparchus's, but not its distributions. Those of 4.1 have no upper tail, which truncation
 * needs, and solve quantiles to an absolute 1e-9: they give 0 for the 2.5% point of gamma(0.1, 1), which is 6e-17, and minus
 * infinity for the normal's at 1e-20. Their beta, gamma and log-normal quantiles also took 9 to 90 times as long.
 */
interface Law extends Serializable {
    double logDensity(double value);

    double slope(double value);

    /** The share above a value, or below it. */
    double tail(double value, boolean above);

    /** The value with these shares, which sum to 1, below and above it. */
    double quantile(double below, double above);

    double mean();
}
