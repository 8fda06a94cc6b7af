package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.plan.Denominator;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.solver.StepControl;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.result.Measure;

/** Tells solver error from a fault of the model in the states at a stop, each by its own size. Not thread-safe. */
final class StateChecks {
    /** What dividing by nobody gives. */
    static final double HUGE = 1e250;
    /** Solving may take a count this far below 0, as a share of the most that it has held. */
    private static final double OVERSHOOT = 1e-7;
    /** A change in a running total by less than this share of it is below any solver's accuracy. */
    private static final double TOTAL_NOISE = 1e-11;

    private final Stepper stepper;
    private final Evaluator evaluator;
    private final StateLayout layout;

    StateChecks(Stepper stepper) {
        this.stepper = stepper;
        evaluator = stepper.evaluator;
        layout = stepper.layout;
    }

    /** As {@link #counts}, but leaves impossible ones to the bounds on the starting sizes, which say more. */
    void start() {
        scan(Double.NaN);
    }

    /** Sets counts that are below 0 by solver error to 0, and fails runs with any that are further below. */
    void counts(double time) {
        scan(time);
        // The same error can make a total of a flow that has died away fall, and so a yearly count negative.
        for (int total : layout.integrals) {
            for (int lane = 0; lane < evaluator.lanes; lane++) {
                double most = evaluator.get(stepper.largest, total, lane);
                double value = evaluator.get(stepper.state, total, lane);
                if (value < most && most - value <= TOTAL_NOISE * most) {
                    evaluator.set(stepper.state, total, lane, most);
                }
            }
        }
    }

    /** The same for a few states of people. */
    void counts(double time, int[] states) {
        boolean flat = evaluator.isFlat();
        for (int state : states) {
            double[] values = stepper.state[flat ? 0 : state];
            for (int i = flat ? state : 0, end = flat ? state + 1 : evaluator.lanes; i < end; i++) {
                if (!(values[i] >= 0 && values[i] < HUGE)) {
                    values[i] = mended(flat ? 0 : i, state, values[i], stepper.largest[flat ? 0 : state][i], time);
                }
            }
        }
    }

    private void scan(double time) {
        boolean flat = evaluator.isFlat();
        int n = evaluator.width();
        for (int row = 0; row < stepper.state.length; row++) {
            double[] values = stepper.state[row];
            double[] most = stepper.largest[row];
            for (int i = 0; i < n; i++) {
                double value = values[i];
                if (value > most[i]) {
                    most[i] = value;
                }
                if (!(value >= 0 && value < HUGE) && (flat ? i : row) < layout.people) {
                    values[i] = mended(flat ? 0 : i, flat ? i : row, value, most[i], time);
                }
            }
        }
    }

    private double mended(int lane, int state, double count, double most, double time) {
        RunState run = stepper.runs[lane];
        double floor = Math.max(StepControl.negligible(run.population), stepper.noise(run.population));
        if (count < 0 && -count <= Math.max(OVERSHOOT * most, floor)) {
            return 0;
        }
        if (run.failure == null && !Double.isNaN(time)) {
            stepper.failCount(lane, state, count, time);
        }
        return count;
    }

    /** Warns if a measure divides by a count that is not 0, but too small to be told from it. */
    void denominator(Denominator denominator, int lane, Measure measure) {
        RunState run = stepper.runs[lane];
        double noise = stepper.noise(run.population);
        boolean anybody = false;
        for (int state : denominator.people) {
            double count = evaluator.get(stepper.state, state, lane);
            if (count > noise) {
                return;
            }
            anybody |= count > 0;
        }
        int[] pairs = denominator.yearlyTotals;
        for (int i = 0; i < pairs.length; i += 2) {
            double total = evaluator.get(stepper.state, pairs[i], lane);
            double inYear = Math.abs(total - evaluator.get(stepper.state, pairs[i + 1], lane));
            if (inYear > TOTAL_NOISE * Math.abs(total)) {
                return;
            }
            anybody |= inYear > 0;
        }
        if (anybody && noise > 0 && run.failure == null) {
            run.warn(
                    "'" + measure.output() + "' divides by almost nobody",
                    () -> measure + " divides by a count that is too small to be told from solver error, so it means "
                            + "nothing then, or while that group stays empty. Report the counts, or a wider group.");
        }
    }
}
