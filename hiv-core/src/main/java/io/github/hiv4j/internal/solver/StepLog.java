package io.github.hiv4j.internal.solver;

import io.github.hiv4j.run.Runner;
import java.util.ArrayList;
import java.util.List;

/** The steps that one lane took, with the state at each stage, for gradients to retrace. Not thread-safe. */
public final class StepLog {
    /** One step. */
    public static final class Step {
        public final double[][] stages;
        public double time;
        public double length;

        private Step(int stages, int states) {
            this.stages = new double[stages][states];
        }
    }

    private final List<Step> steps = new ArrayList<>();
    private final int stages;
    private final int states;
    private int size;

    public StepLog(Tableau tableau, int states) {
        this.stages = tableau.stages().length;
        this.states = states;
    }

    public int size() {
        return size;
    }

    /** Forgets the steps, and keeps their memory. */
    public void clear() {
        size = 0;
    }

    public Step removeLast() {
        return steps.get(--size);
    }

    /** Notes a stage of the step that is being tried. */
    void stage(int stage, double[][] state) {
        if (size == steps.size()) {
            Runner.stopIfCancelled();
            steps.add(new Step(stages, states));
        }
        System.arraycopy(state[0], 0, steps.get(size).stages[stage], 0, states);
    }

    /** Keeps the step that was being tried, with any stages that are not yet noted. */
    void add(double time, double length, double[][]... vectors) {
        for (int stage = 0; stage < vectors.length; stage++) {
            stage(stage, vectors[stage]);
        }
        steps.get(size).time = time;
        steps.get(size++).length = length;
    }
}
