package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A few numbers that a step carries from tick to tick, 0 at first. Hand them to {@link Agents#keep}. */
public final class Numbers implements Stored {
    private final double[] values;

    /** So many numbers. */
    public Numbers(int count) {
        values = new double[count];
    }

    /** The number at a position. */
    public double get(int position) {
        return values[position];
    }

    /** Changes the number at a position. */
    public void set(int position, double value) {
        values[position] = value;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
    }
}
