package io.github.hiv4j.network;

import java.io.Serializable;

/** A term's target as the user stated it. */
record Goal(Term term, double value, Basis basis) implements Serializable {
    enum Basis {
        COUNT,
        PER_PERSON,
        SHARE
    }

    /** Whether no such tie, or no such person, may exist. */
    boolean forbids() {
        return value == 0 && term.number == null;
    }
}
