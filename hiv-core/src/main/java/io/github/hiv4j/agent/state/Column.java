package io.github.hiv4j.agent.state;

/** One value for each slot. */
abstract class Column implements Stored {
    abstract void grow(int capacity);

    /** Gives a slot the value of a newcomer. */
    abstract void reset(int slot);
}
