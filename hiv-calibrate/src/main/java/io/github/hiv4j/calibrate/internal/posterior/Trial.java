package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
import org.jspecify.annotations.Nullable;

/**
 * What one point gave.
 *
 * @param number the run's number
 * @param values the model's value for each of the evaluator's targets; none with a gradient or a failure
 * @param failure why it is ruled out, if it is
 * @param run the run, as failed if a target could not be computed from it; none if the point was not run
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none is compared.
public record Trial(
        long number,
        double[] point,
        double[] values,
        double logLikelihood,
        double logPrior,
        double[] gradient,
        @Nullable Failure failure,
        @Nullable Run run)
        implements Evaluation {
    static final double[] NONE = {};

    public static Trial of(double[] point, double[] values, double logLikelihood) {
        return new Trial(0, point, values, logLikelihood, 0, NONE, null, null);
    }

    static Trial failed(long number, double[] point, double[] gradient, Failure failure, @Nullable Run run) {
        return new Trial(
                number, point, NONE, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, gradient, failure, run);
    }

    @Override
    public boolean isPossible() {
        return failure == null;
    }
}
