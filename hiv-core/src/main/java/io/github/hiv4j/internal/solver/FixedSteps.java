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

    private static final class RungeKutta extends Stepper {
        private final FixedSteps method;
        private final double[][] slope;
        private final double[][] trial;
        private final double[][] total;

        RungeKutta(Evaluator evaluator, FixedSteps method) {
            super(evaluator);
            this.method = method;
            slope = evaluator.newVector();
            trial = evaluator.newVector();
            total = evaluator.newVector();
        }

        @Override
        public void advance(double from, double to) {
            int steps = method.steps(to - from);
            double h = (to - from) / steps;
            int n = evaluator.width();
            for (int step = 0; step < steps; step++) {
                double middle = from + (step + 0.5) * h;
                evaluator.derive(from + step * h, state, total);
                for (int row : evaluator.rows) {
                    Rows.step(trial[row], state[row], h / 2, total[row], n);
                }
                for (int stage = 0; stage < 2; stage++) {
                    evaluator.derive(middle, trial, slope);
                    for (int row : evaluator.rows) {
                        Rows.stepAndGather(trial[row], state[row], stage == 0 ? h / 2 : h, slope[row], total[row], n);
                    }
                }
                evaluator.derive(from + (step + 1) * h, trial, slope);
                for (int row : evaluator.rows) {
                    Rows.finish(state[row], h / 6, total[row], slope[row], n);
                }
            }
        }
    }

    /** Fails a lane as soon as a count is negative: Euler can overshoot and come back within one year. */
    private static final class Euler extends Stepper {
        private final FixedSteps method;
        private final int people;
        private final double[][] slope;
        private final double[] lowest;

        Euler(Evaluator evaluator, FixedSteps method, int people) {
            super(evaluator);
            this.method = method;
            this.people = people;
            slope = evaluator.newVector();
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
                evaluator.derive(from + step * h, state, slope);
                for (int row : evaluator.rows) {
                    Rows.step(state[row], state[row], h, slope[row], n);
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
