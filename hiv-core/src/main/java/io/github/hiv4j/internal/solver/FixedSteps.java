package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Failure;
import java.util.Arrays;

/**
 * Euler's method or the classical fourth-order Runge-Kutta. A stretch is cut into equal steps, as few as keep them no
 * longer than asked.
 */
public record FixedSteps(boolean fourthOrder, double stepsPerYear) implements Method {
    @Override
    public Stepper on(Evaluator evaluator, int people) {
        return fourthOrder ? new RungeKutta(evaluator, this) : new Euler(evaluator, this, people);
    }

    public int steps(double years) {
        // The margin keeps 0.3 years at 10 a year to 3 steps, however the subtraction was rounded.
        return Math.max(1, (int) Math.ceil(years * stepsPerYear - 1e-6));
    }

    /** It keeps the three trial states and no slopes, so that each stage writes every row once. */
    private static final class RungeKutta extends Stepper {
        private final FixedSteps method;
        private final double[][] second;
        private final double[][] third;
        private final double[][] fourth;

        RungeKutta(Evaluator evaluator, FixedSteps method) {
            super(evaluator);
            this.method = method;
            second = evaluator.newVector();
            third = evaluator.newVector();
            fourth = evaluator.newVector();
        }

        @Override
        public void advance(double from, double to) {
            int steps = method.steps(to - from);
            double h = (to - from) / steps;
            int n = evaluator.width();
            for (int step = 0; step < steps; step++) {
                double middle = from + (step + 0.5) * h;
                evaluator.step(from + step * h, state, state, h / 2, second);
                evaluator.step(middle, second, state, h / 2, third);
                evaluator.step(middle, third, state, h, fourth);
                for (int row : evaluator.rows) {
                    Rows.gather(state[row], second[row], third[row], fourth[row], n);
                }
                evaluator.step(from + (step + 1) * h, fourth, state, h / 6, state);
            }
        }
    }

    /** Fails a lane as soon as a count is negative: Euler can overshoot and come back within one year. */
    private static final class Euler extends Stepper {
        private final FixedSteps method;
        private final int people;
        private final double[][] next;
        private final double[] lowest;

        Euler(Evaluator evaluator, FixedSteps method, int people) {
            super(evaluator);
            this.method = method;
            this.people = people;
            next = evaluator.newVector();
            lowest = new double[evaluator.isFlat() ? people : evaluator.capacity];
        }

        @Override
        public void advance(double from, double to) {
            int steps = method.steps(to - from);
            double h = (to - from) / steps;
            int n = evaluator.width();
            int counts = evaluator.isFlat() ? people : n;
            Arrays.fill(lowest, 0);
            for (int step = 0; step < steps; step++) {
                evaluator.step(from + step * h, state, state, h, next);
                for (int row : evaluator.rows) {
                    double[] before = state[row];
                    state[row] = next[row];
                    next[row] = before;
                    if (row < people) {
                        Rows.lower(lowest, state[row], counts);
                    }
                }
            }
            for (int i = 0; i < counts; i++) {
                int lane = evaluator.isFlat() ? 0 : i;
                if (lowest[i] < 0 && failures[lane] == null) {
                    failures[lane] = new Failure(
                            "a compartment went negative",
                            "An Euler step took a compartment below 0 before " + Problems.show(to)
                                    + ". Use shorter steps.");
                }
            }
        }
    }
}
