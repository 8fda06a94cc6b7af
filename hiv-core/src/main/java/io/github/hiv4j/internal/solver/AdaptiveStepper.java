package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.WeightedSum;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;

/** Each lane chooses its own steps, so none depends on its neighbours; one that has arrived takes steps of 0. */
final class AdaptiveStepper extends Stepper {
    private final Tableau tableau;
    private final double tolerance;
    private final WeightedSum[] stages;
    private final WeightedSum[] errors;
    private final Vector[] slopes;
    private final Vector trial;

    // By lane.
    private final double[] time;
    private final double[] step;
    private final double[] stageTime;
    private final double[] floor;
    private final double[][] worst;

    AdaptiveStepper(Evaluator evaluator, StateLayout layout, Tableau tableau, double tolerance) {
        super(evaluator, layout);
        this.tableau = tableau;
        this.tolerance = tolerance;
        slopes = new Vector[tableau.stages().length + 1];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = vectors.create();
        }
        stages = sums(tableau.stages());
        errors = sums(tableau.errors());
        trial = newTrial();
        time = new double[vectors.capacity];
        step = new double[vectors.capacity];
        stageTime = new double[vectors.capacity];
        floor = new double[vectors.capacity];
        worst = new double[errors.length][vectors.capacity];
    }

    private WeightedSum[] sums(double[][] weights) {
        WeightedSum[] sums = new WeightedSum[weights.length];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = new WeightedSum(weights[i], slopes);
        }
        return sums;
    }

    @Override
    public double noise(double population) {
        return noise(tolerance, population);
    }

    @Override
    protected void cross(double from, double to) {
        for (int lane = 0; lane < vectors.lanes; lane++) {
            floor[lane] = StepControl.negligible(runs[lane].population);
        }
        // Time is kept from the start of the gap, where short steps are not lost to rounding.
        Arrays.fill(time, 0);
        evaluator.derive(from, state, slopes[0]);
        for (int tries = 1; chooseSteps(from, to - from, tries); tries++) {
            attempt(from);
            for (int i = 0; i < errors.length; i++) {
                vectors.relativeError(errors[i], state, trial, floor, worst[i]);
            }
            accept(from, to - from);
            if (tries % 256 == 0) {
                Runner.stopIfCancelled();
            }
        }
    }

    private boolean chooseSteps(double from, double span, int tries) {
        boolean any = false;
        for (int lane = 0; lane < vectors.lanes; lane++) {
            RunState run = runs[lane];
            double left = span - time[lane];
            if (left > 0) {
                run.nextStep = Math.min(longestStep[lane], run.nextStep == 0 ? StepControl.FIRST_STEP : run.nextStep);
            }
            if (run.failure == null && left > 0 && StepControl.hasStalled(run.nextStep, tries)) {
                run.failure = stalled(lane, from + time[lane], run.nextStep);
            }
            step[lane] = run.failure != null ? 0 : StepControl.length(run.nextStep, left);
            any |= step[lane] > 0;
        }
        return any;
    }

    private Failure stalled(int lane, double at, double wanted) {
        String routine = evaluator.takeFailure(lane);
        return routine != null
                ? new Failure("a block failed", "In " + Problems.show(at) + ", " + routine)
                : new Failure(StepControl.STALLED, StepControl.explainStall(at, wanted));
    }

    private void attempt(double from) {
        for (int stage = 0; stage < stages.length; stage++) {
            if (log != null) {
                log.stage(stage, stage == 0 ? state : trial);
            }
            vectors.combine(trial, state, step, stages[stage], 0, layout.states);
            for (int lane = 0; lane < vectors.lanes; lane++) {
                stageTime[lane] = from + (time[lane] + tableau.times()[stage + 1] * step[lane]);
            }
            evaluator.derive(stageTime, trial, slopes[stage + 1]);
        }
    }

    /** The error of a lane's step over what is allowed. */
    private double error(int lane) {
        double fine = worst[0][lane];
        if (errors.length > 1 && fine > 0) {
            fine = StepControl.blend(fine, worst[1][lane]);
        }
        return step[lane] * fine / tolerance;
    }

    /** Takes the trial for every lane, and then puts back those that must try again. */
    private void accept(double from, double span) {
        Vector slopeBefore = slopes[slopes.length - 1];
        state.swap(trial);
        slopes[0].swap(slopeBefore);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            double error = step[lane] == 0 ? 0 : error(lane);
            if (log != null) {
                log.lane(lane, from + time[lane], error <= 1 ? step[lane] : 0);
                if (!(error <= 1)) {
                    log.discard(lane);
                }
            }
            if (step[lane] == 0) {
                continue;
            }
            double factor = StepControl.factor(error, tableau);
            RunState run = runs[lane];
            if (error <= 1) {
                boolean arrived = step[lane] == span - time[lane];
                time[lane] = arrived ? span : time[lane] + step[lane];
                run.nextStep = factor >= 1 ? Math.max(run.nextStep, factor * step[lane]) : factor * run.nextStep;
            } else {
                run.nextStep = factor * step[lane];
                for (int i : vectors.active()) {
                    vectors.set(state, i, lane, vectors.get(trial, i, lane));
                    vectors.set(slopes[0], i, lane, vectors.get(slopeBefore, i, lane));
                }
            }
        }
        if (log != null) {
            log.keep();
        }
    }
}
