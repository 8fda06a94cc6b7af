package io.github.hiv4j.calibrate.sampler;

import io.github.hiv4j.calibrate.internal.math.Vectors;
import java.io.Serializable;

/** What the posterior gave at one point. Its arrays are not copied, so do not change them. */
public interface Evaluation extends Serializable {
    /** The point. */
    double[] point();

    /** The log likelihood of the targets; minus infinity if the point is ruled out. */
    double logLikelihood();

    /** The log of the priors' density in the point's coordinates; minus infinity if it is ruled out. */
    double logPrior();

    /** The gradient of {@link #logDensity}: empty unless it was asked for, and zeros if the point is ruled out. */
    double[] gradient();

    /** Whether the run finished, met every constraint and range, and has a likelihood above zero. */
    boolean isPossible();

    /** The log posterior. A prior's infinite density at its bound, where a chain would stay for good, counts as zero. */
    default double logDensity() {
        return Double.isFinite(logPrior()) ? logLikelihood() + logPrior() : Double.NEGATIVE_INFINITY;
    }

    /** The log likelihood, the log prior and then the point: a draw, for {@link SamplerState} and {@link Sample}. */
    default double[] row() {
        return Vectors.join(point(), logLikelihood(), logPrior());
    }
}
