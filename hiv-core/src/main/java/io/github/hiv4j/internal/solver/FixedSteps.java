package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.equations.Resolution;

/**
 * Euler's method or the classical fourth-order Runge-Kutta. A gap is cut into equal steps, as few as keep them no
 * longer than asked.
 *
 * @param checked whether the error is estimated
 */
public record FixedSteps(boolean fourthOrder, double stepsPerYear, boolean checked) implements RungeKutta {
    @Override
    public Stepper on(Evaluator evaluator, StateLayout layout) {
        return fourthOrder
                ? new RungeKutta4Stepper(evaluator, layout, this)
                : new EulerStepper(evaluator, layout, this);
    }

    @Override
    public Tableau tableau() {
        return fourthOrder ? Tableau.rungeKutta4() : Tableau.euler();
    }

    /** The rates up to which no stage of a step takes a state below 0. */
    @Override
    public Resolution resolution() {
        return new Resolution((fourthOrder ? 1.25 : 1) * stepsPerYear, !fourthOrder, 0);
    }

    int steps(double years) {
        // The margin keeps 0.3 years at 10 a year to 3 steps, however the subtraction was rounded.
        return Math.max(1, (int) Math.ceil(years * stepsPerYear - 1e-6));
    }
}
