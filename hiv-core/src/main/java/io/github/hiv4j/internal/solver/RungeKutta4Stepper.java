package io.github.hiv4j.internal.solver;

/** The classical method. It keeps the three trial states and no derivatives, so each stage writes every row once. */
final class RungeKutta4Stepper extends FixedStepper {
    private final double[][] second;
    private final double[][] third;
    private final double[][] fourth;
    /** After a checked step, the state before the last of its four derivatives was added. */
    private final double[][] partial;

    private final double[] error;

    RungeKutta4Stepper(Evaluator evaluator, StateLayout layout, FixedSteps method) {
        super(evaluator, layout, method);
        second = evaluator.newVector();
        third = evaluator.newVector();
        fourth = evaluator.newVector();
        partial = evaluator.newVector();
        error = evaluator.newRow();
    }

    @Override
    protected void cross(double from, double to) {
        int steps = method.steps(to - from);
        double h = (to - from) / steps;
        int n = evaluator.width();
        for (int step = 0; step < steps; step++) {
            double middle = from + (step + 0.5) * h;
            evaluator.step(from + step * h, state, state, h / 2, second);
            evaluator.step(middle, second, state, h / 2, third);
            evaluator.step(middle, third, state, h, fourth);
            if (log != null) {
                log.add(from + step * h, h, state, second, third, fourth);
            }
            for (int row : evaluator.rows) {
                Rows.gather(state[row], second[row], third[row], fourth[row], n);
            }
            boolean checked = step == steps - 1 && method.checked();
            evaluator.step(from + (step + 1) * h, fourth, state, h / 6, checked ? partial : state);
            if (checked) {
                evaluator.swap(state, partial);
                estimateError(from, to, steps, error);
            }
        }
    }

    /** The step times (k1 - 2 k3 + k4) / 18. For decay at a rate r it is (r h)^4 / 72, and needs no more derivatives. */
    @Override
    void lastError(int row, double[] out, int n) {
        Rows.differences(out, 1 / 3.0, state[row], partial[row], 1 / 9.0, second[row], fourth[row], n);
    }

    @Override
    double stiffness(int number, int lane) {
        double before = evaluator.get(partial, number, lane);
        double two = evaluator.get(second, number, lane);
        double four = evaluator.get(fourth, number, lane);
        // The step times (k1 - 2 k3 + k4), over the step times (k3 - k2).
        double high = 6 * (evaluator.get(state, number, lane) - before) + 2 * (two - four);
        return Math.abs(high / (two + 2 * four - 3 * before));
    }
}
