package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.simulation.Objective;
import java.util.List;

/** The log likelihood of some targets, as something to differentiate. */
public final class LogLikelihood implements Objective {
    private static final long serialVersionUID = 1;

    private final List<TargetSpec> targets;
    private final List<Measure> measures;
    private final int[][] positions;

    public LogLikelihood(List<TargetSpec> fitted) {
        targets = List.copyOf(fitted);
        measures = TargetSpec.measuresOf(targets);
        positions = targets.stream()
                .map(one -> one.measures().stream().mapToInt(measures::indexOf).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public List<Measure> measures() {
        return measures;
    }

    /** The model's value for a target, from a run of these measures. */
    public double value(int target, Run run) {
        int[] at = positions[target];
        return at.length == 1 ? run.value(at[0]) : run.value(at[0]) / run.value(at[1]);
    }

    @Override
    public double evaluate(double[] values, double[] derivatives) {
        double sum = 0;
        for (int i = 0; i < positions.length; i++) {
            int[] at = positions[i];
            double divisor = at.length == 1 ? 1 : values[at[1]];
            double value = values[at[0]] / divisor;
            sum += targets.get(i).logLikelihood(value);
            double derivative = targets.get(i).derivative(value) / divisor;
            derivatives[at[0]] += derivative;
            if (at.length > 1) {
                derivatives[at[1]] -= derivative * value;
            }
        }
        return sum;
    }
}
