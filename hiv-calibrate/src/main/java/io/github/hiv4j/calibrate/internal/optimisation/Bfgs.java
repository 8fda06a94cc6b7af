package io.github.hiv4j.calibrate.internal.optimisation;

import io.github.hiv4j.calibrate.internal.math.MultivariateNormal;
import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.calibrate.internal.posterior.Posterior;
import io.github.hiv4j.calibrate.internal.posterior.TargetEvaluator;
import io.github.hiv4j.calibrate.sampler.Evaluation;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Maximises the log posterior by the BFGS method, and finds its curvature. Not thread-safe. */
public final class Bfgs {
    private static final int MOST_STEPS = 500;
    private static final int MOST_HALVINGS = 30;
    /** The rise in log density that is left to gain at a peak, and at one that the solver's error blurs. */
    private static final double LEVEL = 1e-9;

    private static final double NEARLY_LEVEL = 1e-3;

    /** It counts what the search has tried. */
    public final Posterior posterior;
    /** Whether the latest search ended where the gradient vanishes. */
    public boolean converged;

    private final double[] spreads;
    private final int size;
    private final DMatrixRMaj covariance;

    public Bfgs(TargetEvaluator unbounded) {
        posterior = new Posterior(unbounded);
        spreads = unbounded.space.spreads();
        size = spreads.length;
        covariance = MultivariateNormal.independent(spreads).covariance();
    }

    /** See {@link Posterior#gradient}. */
    public Evaluation maximise(double[] start, boolean jacobian) {
        Evaluation here = posterior.gradient(start, jacobian);
        converged = false;
        for (int step = 0; step < MOST_STEPS && here.isPossible(); step++) {
            double[] direction = Vectors.times(covariance, here.gradient());
            double decrement = Vectors.dot(direction, here.gradient());
            converged = decrement < NEARLY_LEVEL;
            Optional<Evaluation> next =
                    decrement > LEVEL ? lineSearch(here, direction, decrement, jacobian) : Optional.empty();
            if (next.isEmpty()) {
                break;
            }
            update(
                    Vectors.plus(next.get().point(), -1, here.point()),
                    Vectors.plus(here.gradient(), -1, next.get().gradient()));
            here = next.get();
        }
        return here;
    }

    private Optional<Evaluation> lineSearch(Evaluation here, double[] direction, double decrement, boolean jacobian) {
        // A step of many priors' widths lands where the model is stiff or a parameter is stuck on its bound.
        double length = 1
                / Math.max(
                        1,
                        IntStream.range(0, size)
                                .mapToDouble(i -> Math.abs(direction[i]) / spreads[i])
                                .max()
                                .orElseThrow());
        for (int i = 0; i < MOST_HALVINGS; i++, length /= 2) {
            Evaluation there = posterior.gradient(Vectors.plus(here.point(), length, direction), jacobian);
            if (there.logDensity() > here.logDensity() + 1e-4 * length * decrement) {
                return Optional.of(there);
            }
        }
        return Optional.empty();
    }

    private void update(double[] move, double[] gradientChange) {
        double curvature = Vectors.dot(move, gradientChange);
        if (curvature > 0) {
            double[] expected = Vectors.times(covariance, gradientChange);
            double own = (1 + Vectors.dot(gradientChange, expected) / curvature) / curvature;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance.add(
                            i,
                            j,
                            own * move[i] * move[j] - (expected[i] * move[j] + move[i] * expected[j]) / curvature);
                }
            }
        }
    }

    /** The normal distribution that has the curvature of this point, from differences of gradients; none unless it is a peak. */
    public Optional<MultivariateNormal> curvature(double[] peak) {
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            double[] step = new double[size];
            step[i] = 1e-3 * Math.min(spreads[i], Math.sqrt(covariance.get(i, i)));
            Evaluation above = posterior.gradient(Vectors.plus(peak, 1, step), true);
            Evaluation below = posterior.gradient(Vectors.plus(peak, -1, step), true);
            if (!above.isPossible() || !below.isPossible()) {
                return Optional.empty();
            }
            for (int j = 0; j < size; j++) {
                double half = (below.gradient()[j] - above.gradient()[j]) / (4 * step[i]);
                precision.add(i, j, half);
                precision.add(j, i, half);
            }
        }
        return CommonOps_DDRM.invertSPD(precision, precision)
                ? MultivariateNormal.withCovariance(precision)
                : Optional.empty();
    }
}
