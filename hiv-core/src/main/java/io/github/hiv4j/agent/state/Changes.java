package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The slots whose people have arrived, left or changed since the list was last cleared, each once, so that a step's
 * work follows the changes and not the population. A listed slot may be empty, or hold somebody new.
 */
public final class Changes implements Stored {
    private int[] listed = new int[16];
    private boolean[] marked = new boolean[0];
    private int size;

    Changes() {}

    /** Also lists those whose level changes. Returns this list. */
    public Changes watch(Levels attribute) {
        attribute.tell(this);
        return this;
    }

    /** Also lists those who gain or lose a tie. Returns this list. */
    public Changes watch(Ties ties) {
        ties.tell(this);
        return this;
    }

    /** Lists a slot. */
    public void mark(int slot) {
        if (slot >= marked.length) {
            marked = Arrays.copyOf(marked, Bulk.roomFor(slot));
        }
        if (!marked[slot]) {
            marked[slot] = true;
            if (size == listed.length) {
                listed = Bulk.grown(listed, size, 0);
            }
            listed[size++] = slot;
        }
    }

    /** How many slots are listed. */
    public int size() {
        return size;
    }

    /** The slot at a position, in the order of first change. */
    public int get(int position) {
        return listed[position];
    }

    /** Empties the list. */
    public void clear() {
        for (int i = 0; i < size; i++) {
            marked[listed[i]] = false;
        }
        size = 0;
    }

    Changes[] addedTo(Changes[] watchers) {
        Changes[] more = Arrays.copyOf(watchers, watchers.length + 1);
        more[watchers.length] = this;
        return more;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Bulk.write(out, listed, size);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        clear();
        for (int slot : Bulk.readInts(in)) {
            mark(slot);
        }
    }
}
