package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.Measure;
import io.github.hiv4j.simulation.Objective;
import java.util.List;

/** The log likelihood of some targets, as something to differentiate. */
final class Likelihood implements Objective {
    private static final long serialVersionUID = 1;

    private final List<Target> targets;
    private final List<Measure> measures;
    private final int[][] positions;

    Likelihood(List<Target> all) {
        targets = all.stream().filter(Target::isFitted).toList();
        measures = List.copyOf(Targets.measures(targets));
        positions = targets.stream()
                .map(one -> one.measures().stream().mapToInt(measures::indexOf).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public List<Measure> measures() {
        return measures;
    }

    @Override
    public double evaluate(double[] values, double[] slopes) {
        double sum = 0;
        for (int i = 0; i < positions.length; i++) {
            int[] at = positions[i];
            double divisor = at.length == 1 ? 1 : values[at[1]];
            double value = values[at[0]] / divisor;
            sum += targets.get(i).logLikelihood(value);
            double slope = targets.get(i).logLikelihoodSlope(value) / divisor;
            slopes[at[0]] += slope;
            if (at.length > 1) {
                slopes[at[1]] -= slope * value;
            }
        }
        return sum;
    }
}
