package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.Interval;
import java.util.List;

/** How far a run is from the targets, for approximate Bayesian computation. Ranges take no part. */
final class Distance {
    private final double[] observed;
    private final double[] scales;

    Distance(List<Target> targets) {
        observed = targets.stream()
                .mapToDouble(target -> target.interval().estimate())
                .toArray();
        scales = targets.stream()
                .mapToDouble(
                        t -> t.isRange() ? Double.POSITIVE_INFINITY : deviation(t.interval()) / Math.sqrt(t.weight()))
                .toArray();
    }

    /** The standard deviation of a normal distribution with this 95% interval. */
    static double deviation(Interval interval) {
        return (interval.upper() - interval.lower()) / (2 * Evidence.Z_975);
    }

    double of(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double z = miss(values[i], i);
            sum += z * z;
        }
        return Math.sqrt(sum);
    }

    /** How far a value is above a target, in its standard deviations; 0 for a range. */
    double miss(double value, int target) {
        return Double.isInfinite(scales[target]) ? 0 : (value - observed[target]) / scales[target];
    }

    /** Targets that rule a run out only by a range, since a noisy count of 0 is far off but not impossible. */
    static List<Target> withoutLikelihoods(List<Target> targets) {
        return targets.stream()
                .map(t -> t.isRange() ? t : t.withEvidence(new Evidence.Shown(0)))
                .toList();
    }
}
