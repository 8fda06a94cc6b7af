package io.github.hiv4j.internal.solver;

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

    int steps(double years) {
        // The margin keeps 0.3 years at 10 a year to 3 steps, however the subtraction was rounded.
        return Math.max(1, (int) Math.ceil(years * stepsPerYear - 1e-6));
    }
}
