package io.github.hiv4j.internal.equations;

/**
 * What a way of solving can follow. Quotas alone depend on it: one that empties a state must not overshoot in a step.
 *
 * @param fastest the highest rate a year at which its steps can empty a state
 * @param withOtherExits whether that limit is on all the rates out of a state together
 * @param person the count that one whole person makes, or 0 if people are not counted whole
 */
public record Resolution(double fastest, boolean withOtherExits, double person) {
    /** Steps that shorten as they need to. */
    public static final Resolution ADAPTIVE = new Resolution(Double.POSITIVE_INFINITY, false, 0);
}
