package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A whole number for each person. */
public final class Wholes extends Column {
    private final Agents agents;
    private final int initial;
    private int[] values = new int[0];

    Wholes(Agents agents, int initial) {
        this.agents = agents;
        this.initial = initial;
    }

    /** A person's value. */
    public int get(int person) {
        return values[person];
    }

    /** Changes a person's value. */
    public void set(int person, int value) {
        values[person] = value;
    }

    /** The first slot from {@code from} on that holds this value, or -1. An empty slot holds a newcomer's value. */
    public int find(int value, int from) {
        int[] all = values;
        for (int slot = from, end = agents.slots(); slot < end; slot++) {
            if (all[slot] == value) {
                return slot;
            }
        }
        return -1;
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
        Bulk.write(out, values, agents.slots());
    }

    @Override
    void restore(DataInput in) throws IOException {
        values = Bulk.readInts(in);
        grow(agents.capacity());
    }
}
