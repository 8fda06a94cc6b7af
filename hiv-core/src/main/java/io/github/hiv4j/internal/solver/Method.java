package io.github.hiv4j.internal.solver;

import java.io.Serializable;

/** A way of stepping, with its settings. */
public interface Method extends Serializable {
    /** A stepper that works on this evaluator's vectors, of which the first {@code people} states are counts. */
    Stepper on(Evaluator evaluator, int people);
}
