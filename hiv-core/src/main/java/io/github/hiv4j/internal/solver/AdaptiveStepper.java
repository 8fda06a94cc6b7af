package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;

/** Each lane chooses its own steps, so none depends on its neighbours; one that has arrived takes steps of 0. */
final class AdaptiveStepper extends Stepper {
    private final Tableau tableau;
    private final double tolerance;
    private final Weights[] stages;
    private final Weights[] errors;
    private final double[][][] slopes;
    private final double[][] trial;

    // By lane.
    private final double[] time;
    private final double[] step;
    private final double[] stageTime;
    // By element of a row.
    private final double[] stepRow;
    private final double[] floor;
    private final double[] sum;
    private final double[][] worst;

    /** The weights that are not 0, and the stages that they are on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Weights(double[] values, int[] stages) {
        static Weights[] of(double[][] rows) {
            Weights[] all = new Weights[rows.length];
            for (int i = 0; i < rows.length; i++) {
                double[] values = new double[rows[i].length];
                int[] stages = new int[rows[i].length];
                int count = 0;
                for (int stage = 0; stage < values.length; stage++) {
                    values[count] = rows[i][stage];
                    stages[count] = stage;
                    count += rows[i][stage] == 0 ? 0 : 1;
                }
                all[i] = new Weights(Arrays.copyOf(values, count), Arrays.copyOf(stages, count));
            }
            return all;
        }
    }

    AdaptiveStepper(Evaluator evaluator, StateLayout layout, Tableau tableau, double tolerance) {
        super(evaluator, layout);
        this.tableau = tableau;
        this.tolerance = tolerance;
        stages = Weights.of(tableau.stages());
        errors = Weights.of(tableau.errors());
        slopes = new double[stages.length + 1][][];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = evaluator.newVector();
        }
        trial = evaluator.newVector();
        time = new double[evaluator.capacity];
        step = new double[evaluator.capacity];
        stageTime = new double[evaluator.capacity];
        int elements = evaluator.isFlat() ? evaluator.states : evaluator.capacity;
        stepRow = evaluator.isFlat() ? new double[elements] : step;
        floor = new double[elements];
        sum = new double[elements];
        worst = new double[errors.length][elements];
    }

    @Override
    public double noise(double population) {
        return noise(tolerance, population);
    }

    @Override
    protected void cross(double from, double to) {
        for (int i = 0; i < evaluator.width(); i++) {
            floor[i] = StepControl.negligible(runs[evaluator.isFlat() ? 0 : i].population);
        }
        // Time is kept from the start of the stretch, where short steps are not lost to rounding.
        Arrays.fill(time, 0);
        evaluator.derive(from, state, slopes[0]);
        for (int tries = 1; chooseSteps(from, to - from, tries); tries++) {
            attempt(from);
            estimateErrors();
            accept(from, to - from);
            if (tries % 256 == 0) {
                Runner.stopIfCancelled();
            }
        }
    }

    private boolean chooseSteps(double from, double span, int tries) {
        boolean any = false;
        for (int lane = 0; lane < evaluator.lanes; lane++) {
            RunState run = runs[lane];
            double wanted = Math.min(longestStep, run.nextStep == 0 ? StepControl.FIRST_STEP : run.nextStep);
            double left = span - time[lane];
            if (run.failure == null && left > 0 && StepControl.hasStalled(wanted, tries)) {
                run.failure = stalled(lane, from + time[lane], wanted);
            }
            step[lane] = run.failure != null ? 0 : StepControl.length(wanted, left);
            run.nextStep = wanted;
            any |= step[lane] > 0;
        }
        if (evaluator.isFlat()) {
            Arrays.fill(stepRow, step[0]);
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
        int n = evaluator.width();
        for (int stage = 0; stage < stages.length; stage++) {
            if (log != null) {
                log.stage(stage, stage == 0 ? state : trial);
            }
            for (int row : evaluator.rows) {
                Rows.combine(sum, stages[stage].values, stages[stage].stages, slopes, row, n);
                Rows.step(trial[row], state[row], stepRow, sum, n);
            }
            for (int lane = 0; lane < evaluator.lanes; lane++) {
                stageTime[lane] = from + (time[lane] + tableau.times()[stage + 1] * step[lane]);
            }
            evaluator.derive(stageTime, trial, slopes[stage + 1]);
        }
    }

    private void estimateErrors() {
        int n = evaluator.width();
        for (int i = 0; i < errors.length; i++) {
            Arrays.fill(worst[i], 0);
            for (int row : evaluator.rows) {
                Rows.combine(sum, errors[i].values, errors[i].stages, slopes, row, n);
                Rows.worsen(worst[i], sum, state[row], trial[row], floor, n);
            }
            for (int element = 1; evaluator.isFlat() && element < n; element++) {
                worst[i][0] = Math.max(worst[i][0], worst[i][element]);
            }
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
        int last = slopes.length - 1;
        double[][] slopeBefore = slopes[0];
        evaluator.swap(state, trial);
        slopes[0] = slopes[last];
        slopes[last] = slopeBefore;
        for (int lane = 0; lane < evaluator.lanes; lane++) {
            if (step[lane] == 0) {
                continue;
            }
            double error = error(lane);
            double factor = StepControl.factor(error, tableau);
            RunState run = runs[lane];
            if (error <= 1) {
                if (log != null) {
                    log.add(from + time[lane], step[lane]);
                }
                boolean arrived = step[lane] == span - time[lane];
                time[lane] = arrived ? span : time[lane] + step[lane];
                run.nextStep = factor >= 1 ? Math.max(run.nextStep, factor * step[lane]) : factor * run.nextStep;
            } else {
                run.nextStep = factor * step[lane];
                restore(trial, state, lane);
                restore(slopeBefore, slopes[0], lane);
            }
        }
    }

    private void restore(double[][] from, double[][] to, int lane) {
        if (evaluator.isFlat()) {
            System.arraycopy(from[0], 0, to[0], 0, evaluator.states);
            return;
        }
        for (int row : evaluator.rows) {
            to[row][lane] = from[row][lane];
        }
    }
}
