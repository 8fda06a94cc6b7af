package io.github.hiv4j.network.internal.model;

import java.io.Serializable;

/** A term's target as the user stated it. */
public record TargetSpec(Statistic term, double value, Basis basis) implements Serializable {
    public enum Basis {
        COUNT,
        PER_PERSON,
        SHARE
    }

    /** Whether no such tie, or no such person, may exist. */
    public boolean forbids() {
        return value == 0 && term.number() == null;
    }
}
