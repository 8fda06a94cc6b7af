package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Proportional fitting inside a model. It takes the rows' shares, the columns' shares and the odds, row by row. */
final class FittingBlock implements Block {
    private static final long serialVersionUID = 1;

    private final List<String> rows;
    private final List<String> columns;

    /** Only so that the time loop allocates nothing: no fit starts from what another left. */
    @SuppressWarnings("ThreadLocalUsage")
    private final transient ThreadLocal<Scaling> workspace;

    FittingBlock(List<String> rows, List<String> columns) {
        this.rows = rows;
        this.columns = columns;
        int height = rows.size();
        int width = columns.size();
        workspace = ThreadLocal.withInitial(
                () -> new Scaling(new double[height][width], new double[height], new double[width]));
    }

    @Override
    public void apply(double[] inputs, double[] outputs) {
        Scaling fit = fit(inputs);
        int width = columns.size();
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < width; j++) {
                outputs[i * width + j] = fit.entry(i, j);
            }
        }
    }

    /** By the implicit function theorem. With the columns' slopes eliminated, the rows' are one linear solve. */
    @Override
    public boolean pullBack(double[] inputs, double[] outputWeights, double[] inputSlopes) {
        Scaling fit = fit(inputs);
        int height = rows.size();
        int width = columns.size();
        Arrays.fill(inputSlopes, 0);
        solveColumns(fit, outputWeights, inputSlopes);
        solveRows(fit, outputWeights, inputSlopes);
        Laplacian system = fit.rowSlopes();
        for (int i = 0; i < height; i++) {
            system.values[i] = fit.rowTotals[i] * inputSlopes[i];
        }
        system.solve();
        System.arraycopy(system.values, 0, inputSlopes, 0, height);
        solveColumns(fit, outputWeights, inputSlopes);
        // Once more, for rows that are empty or too small to count in the solve.
        solveRows(fit, outputWeights, inputSlopes);
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                inputSlopes[height + width + i * width + j] = fit.rowFactors[i]
                        * fit.columnFactors[j]
                        * (outputWeights[i * width + j] - inputSlopes[i] - inputSlopes[height + j]);
            }
        }
        return true;
    }

    /** The columns' slopes, given the rows'. */
    private void solveColumns(Scaling fit, double[] outputWeights, double[] slopes) {
        int height = rows.size();
        int width = columns.size();
        for (int j = 0; j < width; j++) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < height; i++) {
                double weight = fit.rowFactors[i] * fit.weights[i][j];
                sum += weight * (outputWeights[i * width + j] - slopes[i]);
                total += weight;
            }
            slopes[height + j] = total > 0 ? sum / total : 0;
        }
    }

    /** The rows' slopes, given the columns'. */
    private void solveRows(Scaling fit, double[] outputWeights, double[] slopes) {
        int height = rows.size();
        int width = columns.size();
        for (int i = 0; i < height; i++) {
            double sum = 0;
            double total = 0;
            for (int j = 0; j < width; j++) {
                double weight = fit.weights[i][j] * fit.columnFactors[j];
                sum += weight * (outputWeights[i * width + j] - slopes[height + j]);
                total += weight;
            }
            slopes[i] = total > 0 ? sum / total : 0;
        }
    }

    private Scaling fit(double[] inputs) {
        int height = rows.size();
        int width = columns.size();
        Scaling scaling = workspace.get();
        copy(inputs, 0, scaling.rowTotals);
        copy(inputs, height, scaling.columnTotals);
        for (int i = 0; i < height; i++) {
            copy(inputs, height + width + i * width, scaling.weights[i]);
        }
        boolean anyRows = normalise(scaling.rowTotals);
        boolean anyColumns = normalise(scaling.columnTotals);
        if (anyRows && anyColumns) {
            Optional<String> failure = scaling.converge(
                    ProportionalFit.TOLERANCE, ProportionalFit.MOST_PASSES, true, rows, columns, miss -> {});
            if (failure.isPresent()) {
                throw new ArithmeticException(failure.get() + " The totals are shares of each side's partnerships.");
            }
        } else {
            // With nobody on one side, or a trial step that has gone astray, no partnerships form.
            Arrays.fill(scaling.rowFactors, 0);
            Arrays.fill(scaling.columnFactors, 0);
        }
        return scaling;
    }

    /** A solver's trial step can take a count just below 0. */
    private static void copy(double[] inputs, int start, double[] part) {
        for (int i = 0; i < part.length; i++) {
            part[i] = inputs[start + i] < 0 ? 0 : inputs[start + i];
        }
    }

    private static boolean normalise(double[] shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        boolean some = sum > 0 && Double.isFinite(sum);
        for (int i = 0; i < shares.length; i++) {
            shares[i] = some ? shares[i] / sum : 0;
        }
        return some;
    }

    private Object readResolve() {
        return new FittingBlock(rows, columns);
    }

    /** Equal blocks on equal inputs are run once. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FittingBlock that && rows.equals(that.rows) && columns.equals(that.columns);
    }

    @Override
    public int hashCode() {
        return 31 * rows.hashCode() + columns.hashCode();
    }
}
