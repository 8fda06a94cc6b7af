package io.github.hiv4j.internal.solver;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a program for one or more lanes. A vector has a row of lanes for each state or, for an evaluator of one
 * lane, a single row of all the states; solvers do the same to every element, and so serve both. Not thread-safe.
 */
public abstract class Evaluator {
    private static final int[] ONE_ROW = {0};

    public final int states;
    final int capacity;
    /** The lanes in use. */
    public int lanes;
    /** The rows that can change in this segment. */
    int[] rows = ONE_ROW;

    private final double[][] single = new double[1][];

    Evaluator(int states, int capacity) {
        this.states = states;
        this.capacity = capacity;
    }

    public final boolean isFlat() {
        return capacity == 1;
    }

    /** The elements in use in each row. */
    public final int width() {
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

    /** Copies values of each lane's run into a vector. Those that a run lacks are 0. */
    final void write(double[][] vector, RunState[] runs, Function<RunState, double[]> values) {
        for (double[] row : vector) {
            Arrays.fill(row, 0);
        }
        for (int lane = 0; lane < lanes; lane++) {
            double[] given = values.apply(runs[lane]);
            for (int state = 0; state < given.length; state++) {
                set(vector, state, lane, given[state]);
            }
        }
    }

    /** Exchanges the rows that can change. The others may be stale in any vector but the state. */
    final void swap(double[][] first, double[][] second) {
        for (int row : rows) {
            double[] kept = first[row];
            first[row] = second[row];
            second[row] = kept;
        }
    }

    final double[] newRow() {
        return new double[isFlat() ? states : capacity];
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

    /** The states that could change or had to be read, when it was last prepared. */
    public abstract int[] active();

    /** The derivative, with every lane at one time. */
    public abstract void derive(double time, double[][] state, double[][] derivative);

    /** Steps from a start along the derivative at a state. The end may be the start, but not that state. */
    abstract void step(double time, double[][] state, double[][] start, double years, double[][] end);

    /** The derivative, with each lane at its own time. */
    abstract void derive(double[] times, double[][] state, double[][] derivative);

    /** Computes a section other than the derivative, to be read with {@link #result}. */
    public abstract void compute(int section, double time, double[][] state);

    /** Computes a section for one lane, and fills an array that is as long as its results. */
    public final double[] compute(int section, double time, double[] state, double[] results) {
        if (results.length > 0) {
            single[0] = state;
            compute(section, time, single);
            for (int i = 0; i < results.length; i++) {
                results[i] = result(section, i, 0);
            }
        }
        return results;
    }

    /** The end of a single run for this reason, unless a block's failure lies behind it. */
    public final RunFailed failure(String cause, String detail) {
        String block = takeFailure(0);
        return block == null ? new RunFailed(cause, detail) : new RunFailed("a block failed", block);
    }

    public abstract double result(int section, int position, int lane);

    /** Why a routine last failed in a lane, which is then forgotten. */
    public abstract @Nullable String takeFailure(int lane);
}
