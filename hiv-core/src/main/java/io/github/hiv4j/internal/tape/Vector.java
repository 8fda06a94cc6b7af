package io.github.hiv4j.internal.tape;

/** A value for each state and lane. Only the machine that made it knows how they are laid out. */
public final class Vector {
    double[][] rows;
    int offset;

    Vector(double[][] rows, int offset) {
        this.rows = rows;
        this.offset = offset;
    }

    /** A vector of a one-lane {@link ScalarMachine} that reads and writes this array. */
    public static Vector wrapping(double[] values) {
        return new Vector(new double[][] {values}, 0);
    }

    /** The states themselves, in order. Only for a vector of a {@link ScalarMachine}. */
    public double[] flat() {
        return rows[0];
    }

    /** Exchanges the contents of two vectors of one machine. */
    public void swap(Vector other) {
        double[][] keptRows = rows;
        int keptOffset = offset;
        rows = other.rows;
        offset = other.offset;
        other.rows = keptRows;
        other.offset = keptOffset;
    }
}
