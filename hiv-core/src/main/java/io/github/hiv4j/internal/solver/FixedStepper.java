package io.github.hiv4j.internal.solver;

/**
 * Equal steps, with an estimate of their error from the last step before each stop. Errors earlier in a gap matter
 * less: a fast change that has died away by the stop has moved the right number of people.
 */
abstract class FixedStepper extends Stepper {
    /** An error of this share of a state in one step is instability, if the state holds many people. */
    private static final double UNSTABLE = 0.05;
    /** Errors that are too small to be worth adding up. */
    private static final double SLIGHT = 1e-6;

    final FixedSteps method;
    private final double[] worst;
    private final double[] floor;
    private final int[] worstState;

    FixedStepper(Evaluator evaluator, StateLayout layout, FixedSteps method) {
        super(evaluator, layout);
        this.method = method;
        worst = new double[evaluator.capacity];
        floor = new double[evaluator.capacity];
        worstState = new int[evaluator.capacity];
    }

    /** Sets a row to the estimated error of the last step. */
    abstract void lastError(int row, double[] error, int n);

    /** The size of one state's own rate of change times the step, as the last step shows it. */
    abstract double stiffness(int state, int lane);

    final void estimateError(double from, double to, int steps, double[] error) {
        for (int lane = 0; lane < evaluator.lanes; lane++) {
            worst[lane] = SLIGHT / steps;
            // An error of under a person, and under a millionth of everybody, is of no account in any state.
            floor[lane] = Math.min(100, 1e-4 * runs[lane].population) + Double.MIN_NORMAL;
        }
        boolean flat = evaluator.isFlat();
        int n = evaluator.width();
        for (int row : evaluator.rows) {
            lastError(row, error, n);
            double[] most = largest[row];
            for (int i = 0; i < n; i++) {
                int lane = flat ? 0 : i;
                if (Math.abs(error[i]) > worst[lane] * (most[i] + floor[lane])) {
                    consider(lane, flat ? i : row, Math.abs(error[i]), most[i], Math.abs(state[row][i]));
                }
            }
        }
        for (int lane = 0; lane < evaluator.lanes; lane++) {
            RunState run = runs[lane];
            if (worst[lane] > SLIGHT / steps && run.failure == null) {
                double perYear = steps / (to - from);
                run.stepError = run.stepError.plus(
                        new StepError.Gap(worst[lane] * steps, layout, worstState[lane], to, method),
                        perYear,
                        Math.min(1e3, stiffness(worstState[lane], lane)) * perYear);
            }
        }
    }

    private void consider(int lane, int number, double error, double before, double now) {
        double share = error / (Math.max(before, now) + floor[lane]);
        // A state that has only begun to fill is always far off, and soon outgrows that error.
        if (now > before && !(share > UNSTABLE && now > 100 * floor[lane])) {
            share *= before / now;
        }
        if (share > worst[lane] && !layout.isIntegral(number) && !changesAbruptly.test(number, lane)) {
            worst[lane] = share;
            worstState[lane] = number;
        }
    }
}
