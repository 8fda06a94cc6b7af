package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Warning;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The estimated error of a run's fixed steps so far. Each gap between two stops adds that of its worst state, as a share
 * of the most that the state has held, and old errors fade.
 *
 * @param total the sum over the gaps
 * @param atOneStepAYear what that would be at one step a year, if it followed the order of the method
 * @param time when the last gap that added to it ended
 * @param tooLarge whether the sum has ever been more than is tolerated
 * @param stepsNeeded the steps a year that would always have kept it well within that
 * @param worst the gap that added most
 */
record StepError(
        double total,
        double atOneStepAYear,
        double time,
        boolean tooLarge,
        double stepsNeeded,
        @Nullable Gap worst) {
    static final StepError NONE = new StepError(0, 0, Double.NEGATIVE_INFINITY, false, 0, null);

    /** On random models, runs within this had outputs within 3% of exact. The estimate errs on the high side. */
    private static final double TOLERATED = 0.03;

    private static final double AIM = TOLERATED / 4;
    /** An error of this much a year could be a large part of a warning. */
    static final double NOTABLE = 0.01;

    private static final double FADING_YEARS = 10;

    /** The error in one state on reaching a stop. The state is -1 if it was not looked for. */
    record Gap(double error, StateLayout layout, int state, double time, FixedSteps method) {}

    /**
     * @param stepsPerYear how many were taken in this gap, which a short one raises
     * @param rate how fast the gap's worst state changes, a year
     */
    StepError plus(Gap gap, double stepsPerYear, double rate) {
        boolean cubic = gap.method.fourthOrder();
        double kept = 1 / (1 + (gap.time - time) / FADING_YEARS);
        double sum = kept * total + gap.error;
        double atOne = kept * atOneStepAYear
                + Math.min(1, gap.error) * (cubic ? stepsPerYear * stepsPerYear * stepsPerYear : stepsPerYear);
        double needed = Math.max(stepsNeeded, cubic ? StrictMath.cbrt(atOne / AIM) : atOne / AIM);
        // The order says nothing of steps that are unstable.
        needed = gap.error > AIM && 2 * rate > needed ? 2 * rate : needed;
        return new StepError(
                sum,
                atOne,
                gap.time,
                tooLarge || sum > TOLERATED,
                needed,
                worst == null || gap.error > worst.error ? gap : worst);
    }

    Warning warning() {
        Gap gap = Objects.requireNonNull(worst);
        return new Warning(
                "the fixed steps are too long",
                "Steps of 1/" + Problems.show(gap.method.stepsPerYear()) + " of a year are too long for the rates, "
                        + "most of all " + (gap.state < 0 ? "" : "for " + gap.layout.describe(gap.state) + " ")
                        + "just before "
                        + Problems.show(gap.time) + ". Results may be off by a per cent or more, and differences "
                        + "between scenarios by far more. " + advice());
    }

    String advice() {
        double unit = StrictMath.pow(10, Math.max(0, Math.floor(StrictMath.log10(stepsNeeded)) - 1));
        return "Use " + (long) (Math.ceil(stepsNeeded / unit) * unit) + " steps a year, or the default solver.";
    }
}
