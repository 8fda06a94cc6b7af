package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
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
 * @param run the run, as failed if a target could not be computed from it; none if the point was not run
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none leaves the package.
record Trial(
        long number,
        double[] point,
        double[] values,
        double logLikelihood,
        @Nullable Failure failure,
        @Nullable Run run)
        implements Serializable {
    private static final double[] NONE = {};

    static Trial failed(long number, Failure failure, @Nullable Run run) {
        return new Trial(number, NONE, NONE, Double.NEGATIVE_INFINITY, failure, run);
    }

    boolean passed() {
        return failure == null;
    }
}
