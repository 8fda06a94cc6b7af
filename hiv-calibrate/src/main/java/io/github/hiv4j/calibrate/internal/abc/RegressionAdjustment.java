package io.github.hiv4j.calibrate.internal.abc;

import io.github.hiv4j.calibrate.internal.math.ImportanceWeights;
import io.github.hiv4j.calibrate.internal.math.MultivariateNormal;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The regression adjustment of approximate Bayesian computation. */
final class RegressionAdjustment {
    private RegressionAdjustment() {}

    /** Each point less the part of it that its misses explain, by weighted least squares. */
    static double[][] of(double[][] points, double[][] misses, ImportanceWeights weights) {
        int targets = misses[0].length;
        double[] centre = MultivariateNormal.mean(List.of(misses), weights::share);
        DMatrixRMaj design = new DMatrixRMaj(points.length, targets + 1);
        DMatrixRMaj weighted = new DMatrixRMaj(points);
        for (int i = 0; i < points.length; i++) {
            double root = Math.sqrt(weights.share(i));
            for (int column = 0; column <= targets; column++) {
                design.set(i, column, root * (column < targets ? misses[i][column] - centre[column] : 1));
            }
            for (int column = 0; column < weighted.numCols; column++) {
                weighted.set(i, column, root * points[i][column]);
            }
        }
        // A target that never varies, or repeats another, leaves the design singular.
        DMatrixRMaj inverse = new DMatrixRMaj(targets + 1, points.length);
        CommonOps_DDRM.pinv(design, inverse);
        DMatrixRMaj slopes =
                CommonOps_DDRM.extract(CommonOps_DDRM.mult(inverse, weighted, null), 0, targets, 0, weighted.numCols);
        DMatrixRMaj moved = new DMatrixRMaj(points);
        CommonOps_DDRM.multAdd(-1, new DMatrixRMaj(misses), slopes, moved);
        return moved.get2DData();
    }
}
