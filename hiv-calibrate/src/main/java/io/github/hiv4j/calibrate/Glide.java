package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.Distribution;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One iteration of NUTS: a path that doubles until it turns back, and a draw from it. Momenta are whitened. */
final class Glide {
    private static final int MOST_DOUBLINGS = 10;
    private static final double DIVERGENT = 1000;

    int steps;
    boolean diverged;
    /** Whether it met a point that is ruled out. */
    boolean blocked;

    boolean cutShort;

    private final Surface surface;
    private final DMatrixRMaj factor;
    private final DMatrixRMaj transpose;
    private final double step;
    private final UniformRandomProvider random;
    private final Tally rejections;
    private double firstHeight;
    private double acceptances;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record End(Surface.Spot spot, double[] momentum) {
        double height() {
            return spot.height() - Ascent.dot(momentum, momentum) / 2;
        }
    }

    /** Part of a path, from the end that was reached first, with the sum of its momenta. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Span(End near, End far, double[] momenta, double logWeight, Surface.Spot draw) {
        Span reversed() {
            return new Span(far, near, momenta, logWeight, draw);
        }

        Span then(Span next, Surface.Spot chosen) {
            return new Span(
                    near,
                    next.far,
                    Ascent.plus(momenta, 1, next.momenta),
                    Weights.logSum(logWeight, next.logWeight),
                    chosen);
        }

        /** Whether the two together turn back, as a whole or across their seam. */
        boolean turnsWith(Span next) {
            return turns(near, next.far, Ascent.plus(momenta, 1, next.momenta))
                    || turns(near, next.near, Ascent.plus(momenta, 1, next.near.momentum))
                    || turns(far, next.far, Ascent.plus(next.momenta, 1, far.momentum));
        }

        private static boolean turns(End first, End last, double[] momenta) {
            return Ascent.dot(first.momentum, momenta) <= 0 || Ascent.dot(last.momentum, momenta) <= 0;
        }
    }

    Glide(Surface surface, Gaussian shape, double step, UniformRandomProvider random, Tally rejections) {
        this.surface = surface;
        int size = (int) Math.round(Math.sqrt(shape.factor().length));
        factor = DMatrixRMaj.wrap(size, size, shape.factor());
        transpose = CommonOps_DDRM.transpose(factor, null);
        this.step = step;
        this.random = random;
        this.rejections = rejections;
    }

    Surface.Spot from(Surface.Spot here) {
        Distribution normal = Distribution.normal(0, 1);
        End start = new End(
                here,
                DoubleStream.generate(() -> normal.sample(random))
                        .limit(factor.numRows)
                        .toArray());
        firstHeight = start.height();
        Span path = new Span(start, start, start.momentum, 0, here);
        for (int depth = 0; depth < MOST_DOUBLINGS; depth++) {
            boolean forward = random.nextBoolean();
            Span old = forward ? path : path.reversed();
            Span added = grow(old.far, forward ? step : -step, depth);
            if (added == null) {
                return path.draw;
            }
            Span whole = old.then(added, chance(added.logWeight - old.logWeight) ? added.draw : old.draw);
            if (old.turnsWith(added)) {
                return whole.draw;
            }
            path = forward ? whole : whole.reversed();
        }
        cutShort = true;
        return path.draw;
    }

    /** The mean chance that Metropolis would accept a point of the path. A point that is ruled out says nothing of the step. */
    OptionalDouble acceptance() {
        int counted = steps - (blocked ? 1 : 0);
        return counted == 0 ? OptionalDouble.empty() : OptionalDouble.of(acceptances / counted);
    }

    /** Null if it turns back within itself, diverges or is blocked. */
    private @Nullable Span grow(End from, double signedStep, int depth) {
        if (depth == 0) {
            return leapfrog(from, signedStep);
        }
        Span first = grow(from, signedStep, depth - 1);
        if (first == null) {
            return null;
        }
        Span second = grow(first.far, signedStep, depth - 1);
        if (second == null || first.turnsWith(second)) {
            return null;
        }
        return first.then(
                second,
                chance(second.logWeight - Weights.logSum(first.logWeight, second.logWeight))
                        ? second.draw
                        : first.draw);
    }

    private @Nullable Span leapfrog(End from, double signedStep) {
        steps++;
        double[] midway = Ascent.plus(from.momentum, signedStep / 2, Ascent.times(transpose, from.spot.slopes()));
        Surface.Spot spot =
                surface.at(Ascent.plus(from.spot.at(), signedStep, Ascent.times(factor, midway)), rejections);
        End end = new End(spot, Ascent.plus(midway, signedStep / 2, Ascent.times(transpose, spot.slopes())));
        double logWeight = end.height() - firstHeight;
        blocked = !spot.isPossible();
        diverged = !blocked && !(logWeight > -DIVERGENT);
        if (blocked || diverged) {
            return null;
        }
        acceptances += FastMath.exp(Math.min(0, logWeight));
        return new Span(end, end, end.momentum, logWeight, spot);
    }

    private boolean chance(double log) {
        return random.nextDouble() < FastMath.exp(log);
    }
}
