package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A part of a running model that is saved and restored with it. */
public interface Stored {
    /** Writes all that later steps depend on, the order of lists included. */
    void save(DataOutput out) throws IOException;

    /** Replaces the contents with what {@link #save} wrote. */
    void restore(DataInput in) throws IOException;
}
