package io.github.hiv4j.internal.graph;

/** The fastest thing that a node depends on, which decides how seldom it can be computed. */
public enum Level {
    CONSTANT,
    PARAMETER,
    /** Changes only at a declared jump. */
    SEGMENT,
    TIME,
    STATE;

    public boolean slowerThan(Level other) {
        return compareTo(other) < 0;
    }
}
