package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.Vectors;
import io.github.hiv4j.run.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The steps that a stepper took, with the state at each stage, for gradients to retrace. Not thread-safe. */
public final class StepLog {
    /** One step of every lane. A lane that stood still has a length of 0. */
    public static final class Step {
        /** As {@link Vectors#save} lays them out. */
        public final double[][] stages;

        public final double[] time;
        public final double[] length;

        private Step(int stages, Vectors vectors) {
            this.stages = new double[stages][vectors.states * vectors.capacity];
            time = new double[vectors.capacity];
            length = new double[vectors.capacity];
        }
    }

    private final List<Step> steps = new ArrayList<>();
    private final int stages;
    private final Vectors vectors;
    private int size;

    public StepLog(Tableau tableau, Vectors vectors) {
        this.stages = tableau.stages().length;
        this.vectors = vectors;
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
    void stage(int stage, Vector state) {
        if (size == steps.size()) {
            Runner.stopIfCancelled();
            steps.add(new Step(stages, vectors));
        }
        vectors.save(state, vectors.states, steps.get(size).stages[stage]);
    }

    /** Notes how far one lane went in it. */
    void lane(int lane, double time, double length) {
        Step step = steps.get(size);
        step.time[lane] = time;
        step.length[lane] = length;
    }

    /** Replaces one lane's stages, in a step that was turned down, since 0 times what is not finite is not 0. */
    void discard(int lane) {
        Step step = steps.get(size);
        for (int stage = 1; stage < stages; stage++) {
            for (int i = lane; i < step.stages[0].length; i += vectors.capacity) {
                step.stages[stage][i] = step.stages[0][i];
            }
        }
    }

    /** Keeps it, if any lane moved. */
    void keep() {
        for (int lane = 0; lane < vectors.lanes; lane++) {
            if (steps.get(size).length[lane] > 0) {
                size++;
                return;
            }
        }
    }

    /** Keeps a step that every lane took. */
    void add(double time, double length, Vector... states) {
        for (int stage = 0; stage < states.length; stage++) {
            stage(stage, states[stage]);
        }
        Arrays.fill(steps.get(size).time, time);
        Arrays.fill(steps.get(size++).length, length);
    }
}
