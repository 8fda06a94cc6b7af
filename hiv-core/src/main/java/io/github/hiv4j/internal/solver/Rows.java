package io.github.hiv4j.internal.solver;

/** The solvers' loops, each in the form that the JIT vectorises. */
final class Rows {
    private Rows() {}

    static void step(double[] out, double[] start, double h, double[] slope, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + h * slope[i];
        }
    }

    /** Moves the state by the first three of the four Runge-Kutta slopes, given the trial states that they led to. */
    static void gather(double[] state, double[] second, double[] third, double[] fourth, int n) {
        for (int i = 0; i < n; i++) {
            double y = state[i];
            state[i] = y + ((second[i] - y) + 2 * (third[i] - y) + (fourth[i] - y)) * (1.0 / 3);
        }
    }

    /** Sets the output to u (a - b) + v (c - d). */
    static void differences(double[] out, double u, double[] a, double[] b, double v, double[] c, double[] d, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = u * (a[i] - b[i]) + v * (c[i] - d[i]);
        }
    }

    static void lower(double[] lowest, double[] row, int n) {
        for (int i = 0; i < n; i++) {
            lowest[i] = Math.min(lowest[i], row[i]);
        }
    }

    /** Sets the output to the weighted sum of one row of several vectors. */
    static void combine(double[] out, double[] weights, int[] which, double[][][] vectors, int row, int n) {
        int done = Math.min(3, weights.length);
        double[] a = vectors[which[0]][row];
        double[] b = vectors[which[Math.min(1, done - 1)]][row];
        switch (done) {
            case 1 -> weigh(out, weights[0], a, n);
            case 2 -> weigh(out, weights[0], a, weights[1], b, n);
            default -> weigh(out, weights[0], a, weights[1], b, weights[2], vectors[which[2]][row], n);
        }
        for (; done + 1 < weights.length; done += 2) {
            weigh(
                    out,
                    1,
                    out,
                    weights[done],
                    vectors[which[done]][row],
                    weights[done + 1],
                    vectors[which[done + 1]][row],
                    n);
        }
        if (done < weights.length) {
            step(out, out, weights[done], vectors[which[done]][row], n);
        }
    }

    private static void weigh(double[] out, double u, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = u * a[i];
        }
    }

    private static void weigh(double[] out, double u, double[] a, double v, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = u * a[i] + v * b[i];
        }
    }

    private static void weigh(double[] out, double u, double[] a, double v, double[] b, double w, double[] c, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = u * a[i] + v * b[i] + w * c[i];
        }
    }

    static void step(double[] out, double[] start, double[] h, double[] slope, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + h[i] * slope[i];
        }
    }

    /** Raises each element of the worst error to this row's, relative to the size of its state. */
    static void worsen(double[] worst, double[] error, double[] before, double[] after, double[] floor, int n) {
        for (int i = 0; i < n; i++) {
            error[i] = Math.abs(error[i]) / (floor[i] + 0.5 * (Math.abs(before[i]) + Math.abs(after[i])));
        }
        for (int i = 0; i < n; i++) {
            worst[i] = Math.max(worst[i], error[i]);
        }
    }
}
