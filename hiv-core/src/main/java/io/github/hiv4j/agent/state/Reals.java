package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A real number for each person. */
public final class Reals extends Column {
    private final Agents agents;
    private final double initial;
    private double[] values = new double[0];

    Reals(Agents agents, double initial) {
        this.agents = agents;
        this.initial = initial;
    }

    /** A person's value. */
    public double get(int person) {
        return values[person];
    }

    /** Changes a person's value. */
    public void set(int person, double value) {
        values[person] = value;
    }

    /** Adds to everybody's value. */
    public void addToAll(double amount) {
        double[] all = values;
        for (int slot = 0, end = agents.slots(); slot < end; slot++) {
            all[slot] += amount;
        }
    }

    @Override
    void grow(int capacity) {
        int old = values.length;
        values = Arrays.copyOf(values, capacity);
        Arrays.fill(values, Math.min(old, capacity), capacity, initial);
    }

    @Override
    void reset(int slot) {
        values[slot] = initial;
    }

    @Override
    void save(DataOutput out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(agents.slots() * Double.BYTES);
        bytes.asDoubleBuffer().put(values, 0, agents.slots());
        out.write(bytes.array());
    }

    @Override
    void restore(DataInput in) throws IOException {
        Bulk.read(in, agents.slots() * Double.BYTES).asDoubleBuffer().get(values, 0, agents.slots());
    }
}
