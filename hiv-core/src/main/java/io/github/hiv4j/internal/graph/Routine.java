package io.github.hiv4j.internal.graph;

import java.io.Serializable;

/** A step that the graph cannot see into, such as one that iterates. */
public interface Routine extends Serializable {
    String name();

    int outputs();

    /** Fills the outputs. Throws {@link ArithmeticException}, with the reason, when the run cannot go on. */
    void apply(double[] inputs, double[] outputs);

    /** The slope of the weighted outputs in each input; false if the routine has no gradient. */
    boolean pullBack(double[] inputs, double[] outputWeights, double[] inputSlopes);
}
