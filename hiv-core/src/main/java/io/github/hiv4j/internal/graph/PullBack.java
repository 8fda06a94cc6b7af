package io.github.hiv4j.internal.graph;

import io.github.hiv4j.input.BadInputException;
import java.util.Arrays;

/** The reverse of a routine: from its inputs and then its outputs' weights, to the slope in each input. */
record PullBack(Routine forward, int outputs) implements Routine {
    @Override
    public String name() {
        return forward.name();
    }

    @Override
    public void apply(double[] inputsAndWeights, double[] slopes) {
        Arrays.fill(slopes, 0);
        double[] weights = Arrays.copyOfRange(inputsAndWeights, outputs, inputsAndWeights.length);
        if (!forward.pullBack(Arrays.copyOf(inputsAndWeights, outputs), weights, slopes)) {
            throw new BadInputException("The block '" + name() + "' has no gradient. Give it a pullBack method, fix the"
                    + " parameters that it depends on, or use a method that needs no gradient.");
        }
    }

    @Override
    public boolean pullBack(double[] inputs, double[] outputWeights, double[] inputSlopes) {
        return false;
    }
}
