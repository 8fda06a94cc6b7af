package io.github.hiv4j.calibrate;

import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Climbs a surface by the BFGS method, and finds its curvature. Not thread-safe. */
final class Ascent {
    private static final int MOST_STEPS = 500;
    private static final int MOST_HALVINGS = 30;
    /** The rise in log density that is left to gain at a peak, and at one that the solver's error blurs. */
    private static final double LEVEL = 1e-9;

    private static final double NEARLY_LEVEL = 1e-3;

    final Tally rejections = new Tally();
    long gradients;
    /** Whether the latest climb ended where the surface is level. */
    boolean arrived;

    private final Surface surface;
    private final double[] spreads;
    private final int size;
    private final DMatrixRMaj covariance;

    Ascent(Surface surface) {
        this.surface = surface;
        spreads = surface.space.spreads();
        size = spreads.length;
        covariance = Gaussian.independent(spreads).covariance();
    }

    /** See {@link Surface#at(double[], boolean, Tally)}. */
    Surface.Spot climb(double[] start, boolean stretched) {
        Surface.Spot here = at(start, stretched);
        arrived = false;
        for (int step = 0; step < MOST_STEPS && here.isPossible(); step++) {
            double[] direction = times(covariance, here.slopes());
            double promise = dot(direction, here.slopes());
            arrived = promise < NEARLY_LEVEL;
            Optional<Surface.Spot> next =
                    promise > LEVEL ? along(here, direction, promise, stretched) : Optional.empty();
            if (next.isEmpty()) {
                break;
            }
            learn(
                    plus(next.get().at(), -1, here.at()),
                    plus(here.slopes(), -1, next.get().slopes()));
            here = next.get();
        }
        return here;
    }

    private Optional<Surface.Spot> along(Surface.Spot here, double[] direction, double promise, boolean stretched) {
        // A step of many priors' widths lands where the model is stiff or a parameter is stuck on its bound.
        double length = 1
                / Math.max(
                        1,
                        IntStream.range(0, size)
                                .mapToDouble(i -> Math.abs(direction[i]) / spreads[i])
                                .max()
                                .orElseThrow());
        for (int i = 0; i < MOST_HALVINGS; i++, length /= 2) {
            Surface.Spot there = at(plus(here.at(), length, direction), stretched);
            if (there.height() > here.height() + 1e-4 * length * promise) {
                return Optional.of(there);
            }
        }
        return Optional.empty();
    }

    private void learn(double[] move, double[] fall) {
        double bend = dot(move, fall);
        if (bend > 0) {
            double[] expected = times(covariance, fall);
            double own = (1 + dot(fall, expected) / bend) / bend;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance.add(
                            i, j, own * move[i] * move[j] - (expected[i] * move[j] + move[i] * expected[j]) / bend);
                }
            }
        }
    }

    /** The normal distribution that bends as the surface does here, from differences of gradients; none unless it is a peak. */
    Optional<Gaussian> curvature(double[] peak) {
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            double[] step = new double[size];
            step[i] = 1e-3 * Math.min(spreads[i], Math.sqrt(covariance.get(i, i)));
            Surface.Spot above = at(plus(peak, 1, step), true);
            Surface.Spot below = at(plus(peak, -1, step), true);
            if (!above.isPossible() || !below.isPossible()) {
                return Optional.empty();
            }
            for (int j = 0; j < size; j++) {
                double half = (below.slopes()[j] - above.slopes()[j]) / (4 * step[i]);
                precision.add(i, j, half);
                precision.add(j, i, half);
            }
        }
        return CommonOps_DDRM.invertSPD(precision, precision) ? Gaussian.withCovariance(precision) : Optional.empty();
    }

    private Surface.Spot at(double[] coordinates, boolean stretched) {
        Runner.stopIfCancelled();
        gradients++;
        return surface.at(coordinates, stretched, rejections);
    }

    static double[] times(DMatrixRMaj matrix, double[] vector) {
        return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
    }

    static double[] plus(double[] vector, double factor, double[] other) {
        double[] sum = new double[vector.length];
        Arrays.setAll(sum, i -> vector[i] + factor * other[i]);
        return sum;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
