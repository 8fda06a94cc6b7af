package io.github.hiv4j.internal.solver;

/** An embedded pair under error control. The tolerance is relative, for each state and each step. */
public record AdaptiveSteps(Tableau tableau, double tolerance) implements RungeKutta {
    @Override
    public Stepper on(Evaluator evaluator, StateLayout layout) {
        return new AdaptiveStepper(evaluator, layout, tableau, tolerance);
    }
}
