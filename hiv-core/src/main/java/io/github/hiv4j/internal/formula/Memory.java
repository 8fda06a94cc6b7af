package io.github.hiv4j.internal.formula;

import io.github.hiv4j.strata.Group;

/** Identifies one remembered value, alike in every scenario of a model. */
public record Memory(Kind kind, Formula formula, int index, Group reported) {
    /** How the value is remembered. */
    public enum Kind {
        INTEGRAL,
        LAG,
        YEAR_START,
        BEFORE_STEP
    }
}
