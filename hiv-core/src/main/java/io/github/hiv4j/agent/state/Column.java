package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One value for each slot. It is not a {@link Stored}, so that only its population can save and restore it. */
abstract class Column {
    abstract void grow(int capacity);

    /** Gives a slot the value of a newcomer. */
    abstract void reset(int slot);

    abstract void save(DataOutput out) throws IOException;

    abstract void restore(DataInput in) throws IOException;
}
