package io.github.hiv4j.calibrate.internal.abc;

import io.github.hiv4j.calibrate.internal.posterior.ObservationModel;
import io.github.hiv4j.calibrate.internal.posterior.TargetSpec;
import java.util.List;

/** How far a run is from the targets, for approximate Bayesian computation. Ranges take no part. */
public final class Distance {
    private final double[] observed;
    private final double[] scales;

    public Distance(List<TargetSpec> targets) {
        observed = targets.stream()
                .mapToDouble(target -> target.interval().estimate())
                .toArray();
        scales = targets.stream()
                .mapToDouble(t -> t.isRange() ? Double.POSITIVE_INFINITY : t.deviation() / Math.sqrt(t.weight()))
                .toArray();
    }

    public double of(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double z = miss(values[i], i);
            sum += z * z;
        }
        return Math.sqrt(sum);
    }

    /** How far a value is above a target, in its standard deviations; 0 for a range. */
    public double miss(double value, int target) {
        return Double.isInfinite(scales[target]) ? 0 : (value - observed[target]) / scales[target];
    }

    /** Targets that rule a run out only by a range, since a noisy count of 0 is far off but not impossible. */
    public static List<TargetSpec> withoutLikelihoods(List<TargetSpec> targets) {
        return targets.stream()
                .map(t -> t.isRange() ? t : t.with(new ObservationModel.Shown(0)))
                .toList();
    }
}
