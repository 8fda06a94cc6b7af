package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.tape.Vectors;
import io.github.hiv4j.internal.tape.WeightedSum;

/**
 * Equal steps, with an estimate of their error from the last step before each stop. Errors earlier in a gap matter
 * less: a fast change that has died away by the stop has moved the right number of people.
 */
abstract class FixedStepper extends Stepper {
    /** Errors in a year that are too small to be worth adding up. */
    private static final double SLIGHT = 2e-4;

    final FixedSteps method;
    private final double[] worst;
    private final double[] floor;

    FixedStepper(Evaluator evaluator, StateLayout layout, FixedSteps method) {
        super(evaluator, layout);
        this.method = method;
        worst = new double[vectors.capacity];
        floor = new double[vectors.capacity];
    }

    /** The size of one state's own rate of change times the step, as the last step shows it. */
    abstract double stiffness(int state, int lane);

    /** @param error that of the last step */
    final void addError(WeightedSum error, double from, double to, int steps) {
        for (int lane = 0; lane < vectors.lanes; lane++) {
            // A state of under a person, and under a millionth of everybody, need not be right in itself.
            floor[lane] = Math.min(1, 1e-6 * runs[lane].population) + 1e-100;
        }
        vectors.dampedError(error, largest, state, floor, layout.people, worst);
        double perYear = steps / (to - from);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            for (int lag : layout.lags) {
                worst[lane] = Math.max(worst[lane], share(error, lag, lane));
            }
            RunState run = runs[lane];
            // Which state it is matters only if the error may be warned of.
            int number =
                    worst[lane] * perYear > StepError.NOTABLE && run.failure == null ? worstState(error, lane) : -1;
            if (worst[lane] * perYear > SLIGHT && run.failure == null) {
                run.stepError = run.stepError.plus(
                        new StepError.Gap(worst[lane] * steps, layout, number, to, method),
                        perYear,
                        number < 0 ? 0 : Math.min(1e3, stiffness(number, lane)) * perYear);
            }
        }
    }

    private double share(WeightedSum error, int number, int lane) {
        return Vectors.dampedError(
                error.at(vectors, number, lane),
                vectors.get(largest, number, lane),
                vectors.get(state, number, lane),
                floor[lane]);
    }

    /** Looks again at each state, and leaves out those whose error is no fault of the steps. */
    private int worstState(WeightedSum error, int lane) {
        int found = -1;
        worst[lane] = 0;
        for (int number : vectors.active()) {
            double share = share(error, number, lane);
            if (share > worst[lane] && !layout.isIntegral(number) && !changesAbruptly.test(number, lane)) {
                worst[lane] = share;
                found = number;
            }
        }
        return found;
    }
}
