package io.github.hiv4j.random;

import java.io.Serializable;

/** The mathematics of a distribution, however it was declared. Both tails are kept, so that neither loses digits. */
interface Law extends Serializable {
    double logDensity(double value);

    double slope(double value);

    /** The share above a value, or below it. */
    double tail(double value, boolean above);

    /** The value with these shares, which sum to 1, below and above it. */
    double quantile(double below, double above);

    double mean();
}
