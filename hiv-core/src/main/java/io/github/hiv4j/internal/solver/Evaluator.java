package io.github.hiv4j.internal.solver;

import org.jspecify.annotations.Nullable;

/**
 * Evaluates a program for one or more lanes. A vector has a row of lanes for each state or, for an evaluator of one
 * lane, a single row of all the states; solvers do the same to every element, and so serve both. Not thread-safe.
 */
public abstract class Evaluator {
    private static final int[] ONE_ROW = {0};

    final int states;
    final int capacity;
    int lanes;
    /** The rows that can change in this segment. */
    int[] rows = ONE_ROW;

    Evaluator(int states, int capacity) {
        this.states = states;
        this.capacity = capacity;
    }

    final boolean isFlat() {
        return capacity == 1;
    }

    /** The elements in use in each row. */
    final int width() {
        return isFlat() ? states : lanes;
    }

    public final double get(double[][] vector, int state, int lane) {
        return isFlat() ? vector[0][state] : vector[state][lane];
    }

    public final void set(double[][] vector, int state, int lane, double value) {
        if (isFlat()) {
            vector[0][state] = value;
        } else {
            vector[state][lane] = value;
        }
    }

    /** Copies one lane's states into a vector. */
    public final void write(double[][] vector, int lane, double[] values) {
        for (int state = 0; state < states; state++) {
            set(vector, state, lane, values[state]);
        }
    }

    /** Copies one lane's states out of a vector. */
    public final void read(double[][] vector, int lane, double[] values) {
        for (int state = 0; state < states; state++) {
            values[state] = get(vector, state, lane);
        }
    }

    public abstract double[][] newVector();

    /** Takes the parameters of each lane. */
    public abstract void load(double[][] parameters);

    /** Starts the segment at this time. */
    public abstract void enter(double clock);

    /** Looks at the state from which solving goes on in this segment. */
    public abstract void prepare(double[][] state);

    /** The derivative, with every lane at one time. */
    abstract void derive(double time, double[][] state, double[][] derivative);

    /** Steps from a start along the derivative at a state. The end may be the start, but not that state. */
    abstract void step(double time, double[][] state, double[][] start, double years, double[][] end);

    /** The derivative, with each lane at its own time. */
    abstract void derive(double[] times, double[][] state, double[][] derivative);

    /** Computes a section other than the derivative, to be read with {@link #result}. */
    public abstract void compute(int section, double time, double[][] state);

    public abstract double result(int section, int position, int lane);

    /** Why a routine last failed in a lane, which is then forgotten. */
    public abstract @Nullable String takeFailure(int lane);
}
