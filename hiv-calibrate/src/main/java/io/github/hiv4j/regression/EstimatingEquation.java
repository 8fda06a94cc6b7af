package io.github.hiv4j.regression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * Solves a generalised estimating equation by repeated least squares. Each pass scales the rows by their variance and
 * takes out their working correlation, which leaves an ordinary regression.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EstimatingEquation(
        List<String> terms, DMatrixRMaj design, double[] outcome, List<List<Integer>> clusters, Family family) {
    private static final int MOST_PASSES = 200;
    private static final double SETTLED = 1e-10;
    private static final double COLLINEAR = 1e-9;

    /** {@code source} holds the outcome, with the rows that were left out. */
    Estimates solve(boolean exchangeable, Values source) {
        // The outcome's numerical error on the scale of the link, where a log makes it relative.
        double noise = IntStream.range(0, source.size())
                .filter(row -> source.isValid(row) && source.get(row) != 0)
                .mapToDouble(
                        row -> source.numericalError(row) / (family == Family.GAUSSIAN ? 1 : Math.abs(source.get(row))))
                .average()
                .orElse(0);
        decompose(design);
        double[] linear = Arrays.stream(outcome).map(family::start).toArray();
        double correlation = 0;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Runner.stopIfCancelled();
            DMatrixRMaj rows = design.copy();
            DMatrixRMaj response = new DMatrixRMaj(pearsonResiduals(linear));
            for (int i = 0; i < outcome.length; i++) {
                double weight = Math.sqrt(family.variance(family.mean(linear[i])));
                CommonOps_DDRM.scaleRow(weight, rows, i);
                response.plus(i, weight * linear[i]);
            }
            if (!Arrays.stream(response.data).allMatch(Double::isFinite)) {
                break;
            }
            decorrelate(rows, correlation);
            decorrelate(response, correlation);
            DMatrixRMaj leverage = leverage(rows);
            DMatrixRMaj coefficients = CommonOps_DDRM.mult(leverage, response, null);
            double[] next = CommonOps_DDRM.mult(design, coefficients, null).data;
            double nextCorrelation = exchangeable && !isExact(next, noise) ? correlation(pearsonResiduals(next)) : 0;
            if (pass > 0 && agree(linear, next) && Math.abs(nextCorrelation - correlation) < SETTLED) {
                CommonOps_DDRM.multAdd(-1, rows, coefficients, response);
                return new Estimates(
                        terms, beyond(noise, coefficients.data), errors(leverage, response), correlation, source);
            }
            linear = next;
            correlation = nextCorrelation;
        }
        throw new BadInputException("The regression on " + terms + " did not converge. A term may separate the"
                + " outcome's zeros from the rest: use fewer terms, or the independence working correlation.");
    }

    /** Whether the residuals are only numerical error, whose correlation means nothing. */
    private boolean isExact(double[] linear, double noise) {
        return IntStream.range(0, linear.length).allMatch(i -> {
            double mean = family.mean(linear[i]);
            return Math.abs(outcome[i] - mean) <= noise * family.variance(mean);
        });
    }

    /** The coefficients, with 0 for each whose term moves no row by more than numerical error. */
    private double[] beyond(double noise, double[] coefficients) {
        return IntStream.range(0, coefficients.length)
                .mapToDouble(term -> {
                    double reach = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractColumn(design, term, null));
                    return Math.abs(coefficients[term]) * reach <= noise ? 0 : coefficients[term];
                })
                .toArray();
    }

    private static boolean agree(double[] before, double[] after) {
        double size = Arrays.stream(after).map(Math::abs).max().orElse(0);
        return IntStream.range(0, after.length).allMatch(i -> Math.abs(after[i] - before[i]) <= SETTLED * size + 1e-14);
    }

    private double[] pearsonResiduals(double[] linear) {
        double[] residuals = new double[outcome.length];
        for (int i = 0; i < residuals.length; i++) {
            double mean = family.mean(linear[i]);
            residuals[i] = (outcome[i] - mean) / Math.sqrt(family.variance(mean));
        }
        return residuals;
    }

    /** The mean product of residuals within clusters, over their mean square. */
    private double correlation(double[] residuals) {
        double squares = 0;
        double products = 0;
        double pairs = 0;
        int largest = 1;
        for (List<Integer> cluster : clusters) {
            double sum = cluster.stream().mapToDouble(i -> residuals[i]).sum();
            double own = cluster.stream()
                    .mapToDouble(i -> residuals[i] * residuals[i])
                    .sum();
            squares += own;
            products += sum * sum - own;
            pairs += cluster.size() * (cluster.size() - 1.0);
            largest = Math.max(largest, cluster.size());
        }
        double correlation = pairs == 0 || squares == 0 ? 0 : products / pairs / (squares / residuals.length);
        if (correlation >= 1 - SETTLED || 1 + (largest - 1) * correlation <= SETTLED) {
            throw new BadInputException("The exchangeable correlation is estimated at " + Problems.show(correlation)
                    + ", which clusters of " + largest + " cannot have. Use the independence working correlation.");
        }
        return correlation;
    }

    /** Multiplies each cluster's rows by the inverse square root of its working correlation, up to one scale. */
    private void decorrelate(DMatrixRMaj matrix, double correlation) {
        if (correlation == 0) {
            return;
        }
        for (List<Integer> cluster : clusters) {
            double share = 1 - Math.sqrt((1 - correlation) / (1 + (cluster.size() - 1) * correlation));
            for (int column = 0; column < matrix.numCols; column++) {
                double sum = 0;
                for (int row : cluster) {
                    sum += matrix.get(row, column);
                }
                for (int row : cluster) {
                    matrix.add(row, column, -share * sum / cluster.size());
                }
            }
        }
    }

    /** The matrix that turns a response into least-squares coefficients. */
    private DMatrixRMaj leverage(DMatrixRMaj rows) {
        QRDecomposition<DMatrixRMaj> parts = decompose(rows);
        DMatrixRMaj inverse = parts.getR(null, true);
        CommonOps_DDRM.invert(inverse);
        return CommonOps_DDRM.multTransB(inverse, parts.getQ(null, true), null);
    }

    private QRDecomposition<DMatrixRMaj> decompose(DMatrixRMaj rows) {
        QRDecomposition<DMatrixRMaj> parts = DecompositionFactory_DDRM.qr(rows.numRows, rows.numCols);
        parts.decompose(rows.copy());
        DMatrixRMaj upper = parts.getR(null, true);
        for (int term = 0; term < terms.size(); term++) {
            double length = NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(rows, term, null));
            if (!(Math.abs(upper.get(term, term)) > COLLINEAR * length)) {
                throw new BadInputException("The term '" + terms.get(term) + "' adds nothing to "
                        + terms.subList(0, term) + ", so its effect cannot be estimated. Leave it out.");
            }
        }
        return parts;
    }

    /** The sandwich: the sum over clusters of the square of each one's pull on a coefficient. */
    private double[] errors(DMatrixRMaj leverage, DMatrixRMaj residuals) {
        double[] errors = new double[terms.size()];
        for (int term = 0; term < errors.length; term++) {
            double variance = 0;
            for (List<Integer> cluster : clusters) {
                double influence = 0;
                for (int row : cluster) {
                    influence += leverage.get(term, row) * residuals.get(row);
                }
                variance += influence * influence;
            }
            errors[term] = Math.sqrt(variance);
        }
        return errors;
    }
}
