package io.github.hiv4j.internal.solver;

/** For a model in which nothing changes between steps. It needs none of a solver's workspace. */
public final class DiscreteStepper extends Stepper {
    public DiscreteStepper(Evaluator evaluator, StateLayout layout) {
        super(evaluator, layout);
    }

    @Override
    protected void cross(double from, double to) {}
}
