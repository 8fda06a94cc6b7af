package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.WeightedSum;
import io.github.hiv4j.result.Failure;
import java.util.Arrays;

/** Euler's method. It fails a lane as soon as a count is negative, since it can overshoot and come back within a gap. */
final class EulerStepper extends FixedStepper {
    /** Steps that exactly empty a state may leave this share of the population below 0. */
    private static final double ROUNDING = 1e-13;

    private static final double[] HALF_THE_SECOND_DIFFERENCE = {0.5, -1, 0.5};

    private final Vector other = newTrial();
    private final Vector spare = newTrial();
    /** From the last three states; or, in a gap of one step, from the last two and one beyond. */
    private final WeightedSum lastError = new WeightedSum(HALF_THE_SECOND_DIFFERENCE, spare, other, state);

    private final WeightedSum onlyError = new WeightedSum(HALF_THE_SECOND_DIFFERENCE, other, state, spare);
    private final double[] suspect = new double[vectors.capacity];
    private final boolean[] negative = new boolean[vectors.capacity];
    private WeightedSum error = lastError;

    EulerStepper(Evaluator evaluator, StateLayout layout, FixedSteps method) {
        super(evaluator, layout, method);
    }

    @Override
    protected void cross(double from, double to) {
        int steps = method.steps(to - from);
        double h = (to - from) / steps;
        Arrays.fill(negative, false);
        for (int step = 0; step < steps; step++) {
            if (step == steps - 1 && method.checked()) {
                other.swap(spare);
            }
            if (log != null) {
                log.add(from + step * h, h, state);
            }
            evaluator.step(from + step * h, state, state, h, other);
            state.swap(other);
            vectors.findImpossible(state, layout.people, suspect);
            for (int lane = 0; lane < vectors.lanes; lane++) {
                negative[lane] =
                        negative[lane] || (suspect[lane] != 0 && runs[lane].failure == null && isNegative(lane));
            }
        }
        if (method.checked()) {
            if (steps == 1) {
                evaluator.step(to, state, state, h, spare);
            }
            error = steps == 1 ? onlyError : lastError;
            addError(error, from, to, steps);
        }
        for (int lane = 0; lane < vectors.lanes; lane++) {
            if (negative[lane]) {
                String advice = runs[lane].stepAdvice();
                runs[lane].failure = new Failure(
                        "a compartment went negative",
                        "An Euler step took a compartment below 0 before " + Problems.show(to) + "."
                                + (advice.isEmpty() ? " Use shorter steps." : advice));
            }
        }
    }

    private boolean isNegative(int lane) {
        double least = -ROUNDING * runs[lane].population;
        for (int number = 0; number < layout.people; number++) {
            if (vectors.get(state, number, lane) < least) {
                return true;
            }
        }
        return false;
    }

    @Override
    double stiffness(int number, int lane) {
        double change = vectors.get(state, number, lane) - vectors.get(other, number, lane);
        return Math.abs(2 * error.at(vectors, number, lane) / change);
    }
}
