package io.github.hiv4j.internal.solver;

/** An embedded pair under error control. The tolerance is relative, for each state and each step. */
public record AdaptiveSteps(Tableau tableau, double tolerance) implements Method {
    @Override
    public Stepper on(Evaluator evaluator, int people) {
        return new AdaptiveStepper(evaluator, tableau, tolerance);
    }
}
