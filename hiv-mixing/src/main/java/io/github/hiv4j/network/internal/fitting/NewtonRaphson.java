package io.github.hiv4j.network.internal.fitting;

import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.Statistic;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/** Solves for the coefficients of chosen terms, holding the others still. */
final class NewtonRaphson {
    private static final int MOST_STEPS = 100;
    private static final double LONGEST_STEP = 2;
    private static final double SETTLED = 1e-6;
    // A statistic that hardly varies is on its limit, or fixed by the others; its coefficient's variance explodes.
    private static final double VARIANCE_AT_END = 1e6;
    private static final double VARIANCE_ON_THE_WAY = 1e13;

    /** A point at which the free terms meet their targets, with the covariance of their coefficients. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Solution(double[] point, int[] free, ExpectedStatistics expected, DMatrixRMaj covariance) {}

    final LayerSpec layer;
    final double[] targets;
    final double[] ranges;
    private final EquivalenceClasses classes;
    private final int people;

    NewtonRaphson(LayerSpec layer, EquivalenceClasses classes, int people, double[] targets) {
        this.layer = layer;
        this.classes = classes;
        this.people = people;
        this.targets = targets;
        ranges = IntStream.range(0, targets.length).mapToDouble(classes::range).toArray();
    }

    /** The point at which all allowed pairs are alike. */
    double[] origin() {
        double[] point = new double[targets.length + (layer.dependsOnDegree() ? classes.count : 0)];
        point[0] = StrictMath.log(targets[0] / (classes.allowedPairs - targets[0]));
        Arrays.fill(point, targets.length, point.length, StrictMath.log(2 * targets[0] / classes.people()));
        return point;
    }

    /** The solution, or null if the steps run away or do not settle. */
    @Nullable
    Solution solve(double[] from, int[] free) {
        double[] point = from.clone();
        int[] unknown = IntStream.concat(Arrays.stream(free), IntStream.range(targets.length, point.length))
                .toArray();
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            ExpectedStatistics expected = new ExpectedStatistics(layer, classes, people, point);
            DMatrixRMaj solved = solveLinear(expected, unknown, free.length);
            double[] step = new double[point.length];
            for (int i = 0; i < unknown.length; i++) {
                step[unknown[i]] = solved.get(i, free.length);
            }
            double length = length(step);
            double variance = greatestVariance(solved, free);
            if (!Double.isFinite(length) || !(variance < VARIANCE_ON_THE_WAY)) {
                return null;
            }
            for (int i : unknown) {
                point[i] += step[i] * Math.min(1, LONGEST_STEP / length);
            }
            if (length < SETTLED) {
                DMatrixRMaj covariance = new DMatrixRMaj(free.length, free.length);
                for (int i = 0; i < covariance.getNumElements(); i++) {
                    covariance.set(i, solved.get(i / free.length, i % free.length));
                }
                return variance < VARIANCE_AT_END ? new Solution(point, free, expected, covariance) : null;
            }
        }
        return null;
    }

    /** The first columns of the inverse of the slopes, and then the step. A singular system gives NaN. */
    private DMatrixRMaj solveLinear(ExpectedStatistics expected, int[] unknown, int free) {
        DMatrixRMaj slopes = new DMatrixRMaj(unknown.length, unknown.length);
        DMatrixRMaj sides = new DMatrixRMaj(unknown.length, free + 1);
        for (int i = 0; i < unknown.length; i++) {
            for (int j = 0; j < unknown.length; j++) {
                slopes.set(i, j, expected.slopes[unknown[i]][unknown[j]]);
            }
            sides.set(i, free, (i < free ? targets[unknown[i]] : 0) - expected.values[unknown[i]]);
            if (i < free) {
                sides.set(i, i, 1);
            }
        }
        DMatrixRMaj solved = sides.createLike();
        Arrays.fill(solved.data, Double.NaN);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(unknown.length);
        if (solver.setA(slopes)) {
            solver.solve(sides, solved);
        }
        return solved;
    }

    private double greatestVariance(DMatrixRMaj solved, int[] free) {
        boolean offset = Arrays.stream(free).anyMatch(k -> layer.term(k).kind() == Statistic.Kind.COVARIATE);
        double greatest = 0;
        // A number far from 0 makes the edges' coefficient uncertain without harm.
        for (int i = offset ? 1 : 0; i < free.length; i++) {
            int k = free[i];
            double rarity = layer.term(k).number() == null ? Math.min(1, targets[k]) : Math.min(1, targets[0]);
            greatest = Math.max(greatest, Math.abs(solved.get(i, i)) * ranges[k] * ranges[k] * rarity);
        }
        return greatest;
    }

    /** About the most by which a step changes the log odds of any tie. */
    double length(double[] step) {
        double ends = 0;
        for (double[] values : classes.values) {
            double sum = 0;
            for (int k = 0; k < targets.length; k++) {
                sum += step[k] * layer.term(k).ofEnd(values[k]);
            }
            ends = Math.max(ends, Math.abs(sum));
        }
        double rest = 0;
        for (int i = 1; i < step.length; i++) {
            rest = Math.max(rest, Math.abs(step[i]) * (i < targets.length ? ranges[i] : 1));
        }
        return Math.max(2 * ends, rest);
    }
}
