package io.github.hiv4j.regression;

/** How an outcome's mean follows from the terms of a regression, and how its variance follows from its mean. */
public enum Family {
    /** Any number: the identity link and a constant variance. */
    GAUSSIAN,
    /** A share from 0 to 1: the logit link. Coefficients are log odds ratios. */
    BINOMIAL,
    /** A count or rate of 0 or more: the log link. Coefficients are log rate ratios. */
    POISSON;

    /** The nearest outcome that this family allows. */
    double nearest(double outcome) {
        return this == GAUSSIAN ? outcome : Math.max(0, this == POISSON ? outcome : Math.min(1, outcome));
    }

    /** How far rounding may take an outcome beyond what is allowed. */
    double slack() {
        return this == POISSON ? 1e-6 : 1e-9;
    }

    double mean(double linear) {
        return switch (this) {
            case GAUSSIAN -> linear;
            case BINOMIAL -> 1 / (1 + Math.exp(-linear));
            case POISSON -> Math.exp(linear);
        };
    }

    /** The variance, which for these links is also the slope of the mean. */
    double variance(double mean) {
        return switch (this) {
            case GAUSSIAN -> 1;
            case BINOMIAL -> mean * (1 - mean);
            case POISSON -> mean;
        };
    }

    /** A first guess at the linear predictor, kept off the edges. */
    double start(double outcome) {
        return switch (this) {
            case GAUSSIAN -> outcome;
            case BINOMIAL -> Math.log((outcome + 0.5) / (1.5 - outcome));
            case POISSON -> Math.log(outcome + 0.1);
        };
    }
}
