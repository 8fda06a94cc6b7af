package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.Failure;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one point gave.
 *
 * @param number the run's number
 * @param point the point, in the coordinates in which it was given
 * @param values the model's value for each of the judge's targets; none after a failure
 * @param logLikelihood minus infinity after a failure
 * @param failure why it is ruled out, if it is
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none leaves the package.
record Trial(
        long number,
        double[] point,
        double[] values,
        double logLikelihood,
        @Nullable Failure failure) implements Serializable {
    private static final double[] NONE = {};

    /** A failure keeps no point, so that rejected draws take little memory. */
    static Trial failed(long number, Failure failure) {
        return new Trial(number, NONE, NONE, Double.NEGATIVE_INFINITY, failure);
    }

    boolean passed() {
        return failure == null;
    }
}
