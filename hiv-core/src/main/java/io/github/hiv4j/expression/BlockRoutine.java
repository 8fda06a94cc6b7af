package io.github.hiv4j.expression;

import io.github.hiv4j.internal.graph.Routine;

/** A user's block, as the graph calls it. */
record BlockRoutine(String name, int outputs, Block block) implements Routine {
    @Override
    public void apply(double[] inputs, double[] results) {
        block.apply(inputs, results);
    }

    @Override
    public boolean pullBack(double[] inputs, double[] outputWeights, double[] inputSlopes) {
        return block.pullBack(inputs, outputWeights, inputSlopes);
    }
}
