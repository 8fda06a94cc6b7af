package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.simulation.Objective;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A calibration's joint likelihoods, as functions of a run that reports the targets' measures and then theirs. */
public final class JointLikelihoods implements Serializable {
    private static final long serialVersionUID = 1;

    /** Central differences are most accurate near the cube root of the rounding error. */
    private static final double RELATIVE_STEP = 6e-6;

    final List<JointLikelihood> all;
    final List<Measure> measures;
    private final int[][] positions;

    JointLikelihoods(List<JointLikelihood> all, List<Measure> first) {
        this.all = List.copyOf(all);
        measures = Stream.concat(first.stream(), all.stream().flatMap(one -> one.measures().stream()))
                .distinct()
                .toList();
        positions = all.stream()
                .map(one -> one.measures().stream().mapToInt(measures::indexOf).toArray())
                .toArray(int[][]::new);
    }

    double logLikelihood(int which, IntToDoubleFunction value, ParameterSet set) {
        return all.get(which)
                .function()
                .at(Arrays.stream(positions[which]).mapToDouble(value).toArray(), set);
    }

    /**
     * The targets' log likelihood and these, to differentiate at one point. The functions are opaque but cheap, so their
     * derivatives are central differences. Those in the parameters themselves are written into {@code direct}.
     */
    Objective plus(LogLikelihood targets, JointPrior priors, double[] point, double[] direct) {
        return new Objective() {
            private static final long serialVersionUID = 1;

            @Override
            public List<Measure> measures() {
                return measures;
            }

            @Override
            public double evaluate(double[] values, double[] derivatives) {
                ParameterSet set = priors.whole(point);
                double own = sum(values, set);
                if (Double.isFinite(own)) {
                    for (int i = 0; i < values.length; i++) {
                        derivatives[i] += derivative(moved -> sum(moved, set), values, i, 0);
                    }
                    for (int i = 0; i < point.length; i++) {
                        Distribution prior = priors.marginal(i);
                        double scale = prior.quantile(0.75) - prior.quantile(0.25);
                        double room = Math.min(point[i] - prior.lower(), prior.upper() - point[i]);
                        direct[i] =
                                derivative(moved -> sum(values, priors.whole(moved)), point, i, Math.min(scale, room));
                    }
                }
                return own + targets.evaluate(values, derivatives);
            }
        };
    }

    private double sum(double[] values, ParameterSet set) {
        double sum = 0;
        for (int which = 0; which < all.size(); which++) {
            sum += logLikelihood(which, i -> values[i], set);
        }
        return sum;
    }

    /** The step follows the given scale, or the value's own size if that is 0. It is one-sided at an edge. */
    private static double derivative(ToDoubleFunction<double[]> function, double[] at, int i, double scale) {
        double step = RELATIVE_STEP * (scale > 0 ? scale : at[i] == 0 ? 1e-3 : Math.abs(at[i]));
        double[] above = at.clone();
        double[] below = at.clone();
        above[i] += Math.max(step, Math.ulp(at[i]));
        below[i] -= Math.max(step, Math.ulp(at[i]));
        double upper = function.applyAsDouble(above);
        double lower = function.applyAsDouble(below);
        if (!Double.isFinite(upper)) {
            return (function.applyAsDouble(at) - lower) / (at[i] - below[i]);
        }
        return Double.isFinite(lower)
                ? (upper - lower) / (above[i] - below[i])
                : (upper - function.applyAsDouble(at)) / (above[i] - at[i]);
    }
}
