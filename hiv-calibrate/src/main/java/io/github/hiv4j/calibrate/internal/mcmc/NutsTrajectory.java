package io.github.hiv4j.calibrate.internal.mcmc;

import io.github.hiv4j.calibrate.internal.math.ImportanceWeights;
import io.github.hiv4j.calibrate.internal.math.MultivariateNormal;
import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.LogPosterior;
import io.github.hiv4j.random.Distribution;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One iteration of NUTS: a path that doubles until it turns back, and a draw from it. Momenta are whitened. */
final class NutsTrajectory {
    private static final int MOST_DOUBLINGS = 10;
    private static final double DIVERGENT = 1000;

    int steps;
    boolean diverged;
    /** Whether it met a point that is ruled out. */
    boolean blocked;

    boolean cutShort;

    private final LogPosterior posterior;
    private final DMatrixRMaj factor;
    private final DMatrixRMaj transpose;
    private final double step;
    private final UniformRandomProvider random;

    private double firstLogDensity;
    private double acceptances;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record End(Evaluation at, double[] momentum) {
        double logDensity() {
            return at.logDensity() - Vectors.dot(momentum, momentum) / 2;
        }
    }

    /** Part of a path, from the end that was reached first, with the sum of its momenta. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Subtree(End near, End far, double[] momenta, double logWeight, Evaluation draw) {
        Subtree reversed() {
            return new Subtree(far, near, momenta, logWeight, draw);
        }

        Subtree then(Subtree next, Evaluation chosen) {
            return new Subtree(
                    near,
                    next.far,
                    Vectors.plus(momenta, 1, next.momenta),
                    ImportanceWeights.logSum(logWeight, next.logWeight),
                    chosen);
        }

        /** Whether the two together turn back, as a whole or across their seam. */
        boolean turnsWith(Subtree next) {
            return turns(near, next.far, Vectors.plus(momenta, 1, next.momenta))
                    || turns(near, next.near, Vectors.plus(momenta, 1, next.near.momentum))
                    || turns(far, next.far, Vectors.plus(next.momenta, 1, far.momentum));
        }

        private static boolean turns(End first, End last, double[] momenta) {
            return Vectors.dot(first.momentum, momenta) <= 0 || Vectors.dot(last.momentum, momenta) <= 0;
        }
    }

    NutsTrajectory(LogPosterior posterior, MultivariateNormal shape, double step, UniformRandomProvider random) {
        this.posterior = posterior;
        int size = (int) Math.round(Math.sqrt(shape.factor().length));
        factor = DMatrixRMaj.wrap(size, size, shape.factor());
        transpose = CommonOps_DDRM.transpose(factor, null);
        this.step = step;
        this.random = random;
    }

    Evaluation from(Evaluation here) {
        Distribution normal = Distribution.normal(0, 1);
        End start = new End(
                here,
                DoubleStream.generate(() -> normal.sample(random))
                        .limit(factor.numRows)
                        .toArray());
        firstLogDensity = start.logDensity();
        Subtree path = new Subtree(start, start, start.momentum, 0, here);
        for (int depth = 0; depth < MOST_DOUBLINGS; depth++) {
            boolean forward = random.nextBoolean();
            Subtree old = forward ? path : path.reversed();
            Subtree added = buildTree(old.far, forward ? step : -step, depth);
            if (added == null) {
                return path.draw;
            }
            Subtree whole = old.then(added, accepts(added.logWeight - old.logWeight) ? added.draw : old.draw);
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
    private @Nullable Subtree buildTree(End from, double signedStep, int depth) {
        if (depth == 0) {
            return leapfrog(from, signedStep);
        }
        Subtree first = buildTree(from, signedStep, depth - 1);
        if (first == null) {
            return null;
        }
        Subtree second = buildTree(first.far, signedStep, depth - 1);
        if (second == null || first.turnsWith(second)) {
            return null;
        }
        return first.then(
                second,
                accepts(second.logWeight - ImportanceWeights.logSum(first.logWeight, second.logWeight))
                        ? second.draw
                        : first.draw);
    }

    private @Nullable Subtree leapfrog(End from, double signedStep) {
        steps++;
        double[] midway = Vectors.plus(from.momentum, signedStep / 2, Vectors.times(transpose, from.at.gradient()));
        double[] moved = Vectors.plus(from.at.point(), signedStep, Vectors.times(factor, midway));
        Evaluation next = posterior.gradients(List.of(moved)).get(0);
        End end = new End(next, Vectors.plus(midway, signedStep / 2, Vectors.times(transpose, next.gradient())));
        double logWeight = end.logDensity() - firstLogDensity;
        blocked = !next.isPossible();
        diverged = !blocked && !(logWeight > -DIVERGENT);
        if (blocked || diverged) {
            return null;
        }
        acceptances += FastMath.exp(Math.min(0, logWeight));
        return new Subtree(end, end, end.momentum, logWeight, next);
    }

    private boolean accepts(double log) {
        return random.nextDouble() < FastMath.exp(log);
    }
}
