package io.github.hiv4j.internal.tape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Vectors as separate arrays, which is the form that the JIT vectorises by itself: a row of lanes for each state or, for
 * one lane, a single row of all the states. Each loop is kept short for the same reason.
 */
final class RowVectors extends Vectors {
    private final boolean flat;
    private final int rowLength;
    private final double[] sum;
    private final double[] given;
    private final double[] found;

    // The rows and the elements of the operation under way.
    private int firstRow;
    private int endRow;
    private int first;
    private int end;

    RowVectors(int states, int capacity) {
        super(states, capacity);
        flat = capacity == 1;
        rowLength = flat ? states : LaneMachine.ROW;
        sum = new double[rowLength];
        given = new double[rowLength];
        found = new double[rowLength];
    }

    @Override
    public Vector create() {
        return new Vector(new double[flat ? 1 : states][rowLength], 0);
    }

    @Override
    public double get(Vector vector, int state, int lane) {
        return flat ? vector.rows[0][state] : vector.rows[state][lane];
    }

    @Override
    public void set(Vector vector, int state, int lane, double value) {
        vector.rows[flat ? 0 : state][flat ? state : lane] = value;
    }

    @Override
    public void clear(Vector vector, int from, int to) {
        if (flat) {
            Arrays.fill(vector.rows[0], from, to, 0);
        }
        for (int state = from; !flat && state < to; state++) {
            Arrays.fill(vector.rows[state], 0);
        }
    }

    @Override
    public void save(Vector vector, int count, double[] saved) {
        for (int row = 0; row < (flat ? 1 : count); row++) {
            System.arraycopy(vector.rows[row], 0, saved, row * capacity, flat ? count : capacity);
        }
    }

    @Override
    public void restore(double[] saved, int count, Vector vector) {
        for (int row = 0; row < (flat ? 1 : count); row++) {
            System.arraycopy(saved, row * capacity, vector.rows[row], 0, flat ? count : capacity);
        }
    }

    private void select(int from, int to) {
        firstRow = flat ? 0 : firstActive(from);
        endRow = flat ? 1 : firstActive(to);
        first = flat ? from : 0;
        end = flat ? to : lanes;
    }

    private double[] row(Vector vector, int number) {
        return vector.rows[flat ? 0 : active[number]];
    }

    /** A number for each lane, as one for each element of a row. */
    private double[] spread(double[] byLane) {
        if (!flat) {
            return byLane;
        }
        Arrays.fill(given, first, end, byLane[0]);
        return given;
    }

    private void handOverLargest(double[] byLane) {
        System.arraycopy(found, 0, byLane, 0, lanes);
        for (int i = 1; flat && i < end; i++) {
            byLane[0] = Math.max(byLane[0], found[i]);
        }
    }

    @Override
    public void gather(Vector state, Vector second, Vector third, Vector fourth) {
        select(0, states);
        for (int r = firstRow; r < endRow; r++) {
            gather(row(state, r), row(second, r), row(third, r), row(fourth, r), end);
        }
    }

    private static void gather(double[] state, double[] second, double[] third, double[] fourth, int n) {
        for (int i = 0; i < n; i++) {
            double y = state[i];
            state[i] = y + ((second[i] - y) + 2 * (third[i] - y) + (fourth[i] - y)) * (1.0 / 3);
        }
    }

    @Override
    public void combine(Vector out, @Nullable Vector start, double[] step, WeightedSum terms, int from, int to) {
        select(from, to);
        double[] steps = spread(step);
        for (int r = firstRow; r < endRow; r++) {
            add(terms, r);
            if (start == null) {
                scale(row(out, r), steps, sum, first, end);
            } else {
                step(row(out, r), row(start, r), steps, sum, first, end);
            }
        }
    }

    private void add(WeightedSum terms, int r) {
        double[] w = terms.weights;
        Vector[] v = terms.terms;
        int done = Math.min(3, w.length);
        switch (done) {
            case 1 -> weigh(w[0], row(v[0], r));
            case 2 -> weigh(w[0], row(v[0], r), w[1], row(v[1], r));
            default -> weigh(w[0], row(v[0], r), w[1], row(v[1], r), w[2], row(v[2], r));
        }
        for (; done + 1 < w.length; done += 2) {
            weigh(1, sum, w[done], row(v[done], r), w[done + 1], row(v[done + 1], r));
        }
        if (done < w.length) {
            weigh(1, sum, w[done], row(v[done], r));
        }
    }

    private void weigh(double u, double[] a) {
        double[] out = sum;
        for (int i = first, n = end; i < n; i++) {
            out[i] = u * a[i];
        }
    }

    private void weigh(double u, double[] a, double v, double[] b) {
        double[] out = sum;
        for (int i = first, n = end; i < n; i++) {
            out[i] = u * a[i] + v * b[i];
        }
    }

    private void weigh(double u, double[] a, double v, double[] b, double w, double[] c) {
        double[] out = sum;
        for (int i = first, n = end; i < n; i++) {
            out[i] = u * a[i] + v * b[i] + w * c[i];
        }
    }

    private static void scale(double[] out, double[] h, double[] slope, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = h[i] * slope[i];
        }
    }

    private static void step(double[] out, double[] start, double[] h, double[] slope, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = start[i] + h[i] * slope[i];
        }
    }

    @Override
    public void relativeError(WeightedSum error, Vector before, Vector after, double[] floor, double[] worst) {
        select(0, states);
        double[] floors = spread(floor);
        Arrays.fill(found, 0);
        for (int r = firstRow; r < endRow; r++) {
            add(error, r);
            relate(sum, row(before, r), row(after, r), floors, end);
            raise(found, sum, end);
        }
        handOverLargest(worst);
    }

    private static void relate(double[] error, double[] before, double[] after, double[] floor, int n) {
        for (int i = 0; i < n; i++) {
            error[i] = Math.abs(error[i]) / (floor[i] + 0.5 * (Math.abs(before[i]) + Math.abs(after[i])));
        }
    }

    @Override
    public void dampedError(WeightedSum error, Vector largest, Vector state, double[] floor, int to, double[] worst) {
        select(0, to);
        double[] floors = spread(floor);
        Arrays.fill(found, 0);
        for (int r = firstRow; r < endRow; r++) {
            add(error, r);
            damp(found, sum, row(largest, r), row(state, r), floors, end);
        }
        handOverLargest(worst);
    }

    private static void damp(double[] worst, double[] error, double[] largest, double[] now, double[] floor, int n) {
        for (int i = 0; i < n; i++) {
            // Damping never doubles a share below 1, so most need no division.
            if (!(2.01 * Math.abs(error[i]) <= Math.min(1, worst[i]) * (largest[i] + floor[i]))) {
                worst[i] = Math.max(worst[i], dampedError(error[i], largest[i], now[i], floor[i]));
            }
        }
    }

    @Override
    public void raise(Vector largest, Vector state) {
        select(0, states);
        for (int r = firstRow; r < endRow; r++) {
            raise(row(largest, r), row(state, r), end);
        }
    }

    private static void raise(double[] largest, double[] values, int n) {
        for (int i = 0; i < n; i++) {
            largest[i] = Math.max(largest[i], values[i]);
        }
    }

    @Override
    public void findImpossible(Vector state, int to, double[] byLane) {
        select(0, to);
        Arrays.fill(found, 0);
        for (int r = firstRow; r < endRow; r++) {
            addImpossible(found, row(state, r), end);
        }
        System.arraycopy(found, 0, byLane, 0, lanes);
        for (int i = 1; flat && i < end; i++) {
            if (found[i] != 0) {
                byLane[0] = found[i];
            }
        }
    }

    private static void addImpossible(double[] total, double[] values, int n) {
        for (int i = 0; i < n; i++) {
            double scaled = values[i] * OVERFLOWS_HUGE;
            total[i] += Math.abs(scaled) - scaled;
        }
    }
}
