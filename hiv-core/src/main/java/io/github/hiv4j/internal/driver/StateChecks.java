package io.github.hiv4j.internal.driver;

import io.github.hiv4j.internal.plan.Denominator;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.solver.StepControl;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.internal.tape.Vectors;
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
    private final Vectors vectors;
    private final double[] suspect;
    private final StateLayout layout;

    StateChecks(Stepper stepper) {
        this.stepper = stepper;
        vectors = stepper.vectors;
        suspect = new double[vectors.capacity];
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
            for (int lane = 0; lane < vectors.lanes; lane++) {
                double most = vectors.get(stepper.largest, total, lane);
                double value = vectors.get(stepper.state, total, lane);
                if (value < most && most - value <= TOTAL_NOISE * most) {
                    vectors.set(stepper.state, total, lane, most);
                }
            }
        }
    }

    /** The same for some states of people, given in order. */
    void counts(double time, int[] states) {
        if (states.length == 0) {
            return;
        }
        vectors.findImpossible(stepper.state, states[states.length - 1] + 1, suspect);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            for (int i = 0; suspect[lane] != 0 && i < states.length; i++) {
                check(states[i], lane, time);
            }
        }
    }

    private void scan(double time) {
        vectors.raise(stepper.largest, stepper.state);
        vectors.findImpossible(stepper.state, layout.people, suspect);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            for (int state = 0;
                    suspect[lane] != 0 && stepper.runs[lane].failure == null && state < layout.people;
                    state++) {
                check(state, lane, time);
            }
        }
    }

    private void check(int state, int lane, double time) {
        double count = vectors.get(stepper.state, state, lane);
        if (count >= 0 && count < HUGE) {
            return;
        }
        RunState run = stepper.runs[lane];
        double floor = Math.max(StepControl.negligible(run.population), stepper.noise(run.population));
        if (count < 0 && -count <= Math.max(OVERSHOOT * vectors.get(stepper.largest, state, lane), floor)) {
            vectors.set(stepper.state, state, lane, 0);
        } else if (run.failure == null && !Double.isNaN(time)) {
            stepper.failCount(lane, state, count, time);
        }
    }

    /** Warns if a measure divides by a count that is not 0, but too small to be told from it. */
    void denominator(Denominator denominator, int lane, Measure measure) {
        RunState run = stepper.runs[lane];
        double noise = stepper.noise(run.population);
        boolean anybody = false;
        for (int state : denominator.people) {
            double count = vectors.get(stepper.state, state, lane);
            if (count > noise) {
                return;
            }
            anybody |= count > 0;
        }
        int[] pairs = denominator.yearlyTotals;
        for (int i = 0; i < pairs.length; i += 2) {
            double total = vectors.get(stepper.state, pairs[i], lane);
            double inYear = Math.abs(total - vectors.get(stepper.state, pairs[i + 1], lane));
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
