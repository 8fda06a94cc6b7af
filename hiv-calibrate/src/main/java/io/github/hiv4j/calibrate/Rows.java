package io.github.hiv4j.calibrate;

import java.util.Arrays;

/** Rows that hold a few figures and then a point, which is how samplers keep their state ready for a checkpoint. */
final class Rows {
    private Rows() {}

    static double[] join(double[] point, double... figures) {
        double[] row = Arrays.copyOf(figures, figures.length + point.length);
        System.arraycopy(point, 0, row, figures.length, point.length);
        return row;
    }

    static double[] after(int figures, double[] row) {
        return Arrays.copyOfRange(row, figures, row.length);
    }
}
