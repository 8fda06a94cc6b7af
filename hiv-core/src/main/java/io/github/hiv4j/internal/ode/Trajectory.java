package io.github.hiv4j.internal.ode;

import io.github.hiv4j.result.Failure;
import org.jspecify.annotations.Nullable;

/** One parameter set's run, as far as it has got. */
final class Trajectory {
    final double[] parameters;
    final double[] measured;
    /** Empty until the run has started. */
    double[] state = {};

    double nextStep;
    double scale;

    @Nullable
    Failure failure;

    Trajectory(double[] parameters, int measures) {
        this.parameters = parameters;
        this.measured = new double[measures];
    }

    Trajectory copy() {
        Trajectory copy = new Trajectory(parameters, measured.length);
        System.arraycopy(measured, 0, copy.measured, 0, measured.length);
        copy.state = state.clone();
        copy.nextStep = nextStep;
        copy.scale = scale;
        copy.failure = failure;
        return copy;
    }
}
