package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Failure;
import java.util.Arrays;

/** Euler's method. It fails a lane as soon as a count is negative, since it can overshoot and come back within a gap. */
final class EulerStepper extends FixedStepper {
    /** Steps that exactly empty a state may leave this share of the population below 0. */
    private static final double ROUNDING = 1e-13;

    private final double[][] next;
    private final double[][] spare;
    /** Three states a step apart, the last of which ends at the stop or a step beyond. */
    private final double[][][] recent = new double[3][][];

    private final double[] lowest;
    private final double[] error;

    EulerStepper(Evaluator evaluator, StateLayout layout, FixedSteps method) {
        super(evaluator, layout, method);
        next = evaluator.newVector();
        spare = method.checked() ? evaluator.newVector() : next;
        lowest = evaluator.newRow();
        error = evaluator.newRow();
    }

    @Override
    protected void cross(double from, double to) {
        int steps = method.steps(to - from);
        double h = (to - from) / steps;
        int counts = evaluator.isFlat() ? layout.people : evaluator.width();
        Arrays.fill(lowest, 0);
        for (int step = 0; step < steps; step++) {
            if (step == steps - 1) {
                evaluator.swap(next, spare);
            }
            if (log != null) {
                log.add(from + step * h, h, state);
            }
            evaluator.step(from + step * h, state, state, h, next);
            evaluator.swap(state, next);
            for (int row : evaluator.rows) {
                if (row < layout.people) {
                    Rows.lower(lowest, state[row], counts);
                }
            }
        }
        if (method.checked()) {
            if (steps == 1) {
                evaluator.step(to, state, state, h, spare);
            }
            recent[0] = steps == 1 ? next : spare;
            recent[1] = steps == 1 ? state : next;
            recent[2] = steps == 1 ? spare : state;
            estimateError(from, to, steps, error);
        }
        for (int i = 0; i < counts; i++) {
            RunState run = runs[evaluator.isFlat() ? 0 : i];
            if (lowest[i] < -ROUNDING * run.population && run.failure == null) {
                run.failure = new Failure(
                        "a compartment went negative",
                        "An Euler step took a compartment below 0 before " + Problems.show(to) + "."
                                + (run.stepAdvice().isEmpty() ? " Use shorter steps." : run.stepAdvice()));
            }
        }
    }

    /** Half the second difference. */
    @Override
    void lastError(int row, double[] out, int n) {
        Rows.differences(out, 0.5, recent[2][row], recent[1][row], 0.5, recent[0][row], recent[1][row], n);
    }

    @Override
    double stiffness(int number, int lane) {
        double middle = evaluator.get(recent[1], number, lane);
        double first = middle - evaluator.get(recent[0], number, lane);
        return Math.abs((evaluator.get(recent[2], number, lane) - middle - first) / first);
    }
}
