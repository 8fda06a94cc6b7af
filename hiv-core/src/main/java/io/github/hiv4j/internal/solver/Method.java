package io.github.hiv4j.internal.solver;

/** A way of moving people between stops, with its settings. */
public interface Method {
    /** A stepper that works on this evaluator's vectors. */
    Stepper on(Evaluator evaluator, StateLayout layout);

    /** Whether its steppers can take many sets side by side. */
    default boolean runsInLanes() {
        return true;
    }
}
