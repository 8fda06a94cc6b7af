package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Block;
import java.util.Arrays;
import java.util.List;

/** Proportional fitting inside a model. It takes the rows' shares, the columns' shares and the odds, row by row. */
record FittingBlock(List<String> rows, List<String> columns) implements Block {
    @Override
    public void apply(double[] inputs, double[] outputs) {
        Scaling fit = fit(inputs);
        Arrays.setAll(outputs, k -> fit.entry(k / columns.size(), k % columns.size()));
    }

    /** By the implicit function theorem. Its linear system has the fit's own structure, and is swept the same way. */
    @Override
    public boolean pullBack(double[] inputs, double[] outputWeights, double[] inputSlopes) {
        Scaling fit = fit(inputs);
        int height = rows.size();
        int width = columns.size();
        double scale = Arrays.stream(outputWeights).map(Math::abs).max().orElse(0);
        Arrays.fill(inputSlopes, 0);
        double moved = Double.POSITIVE_INFINITY;
        for (int pass = 0; moved > ProportionalFit.TOLERANCE * scale; pass++) {
            if (pass == ProportionalFit.MOST_PASSES) {
                throw new ArithmeticException("The gradient of the mixing of " + rows + " did not converge.");
            }
            moved = 0;
            for (int line = 0; line < height + width; line++) {
                double sum = 0;
                for (int other = 0; other < (line < height ? width : height); other++) {
                    int i = line < height ? line : other;
                    int j = line < height ? other : line - height;
                    sum += fit.entry(i, j) * (outputWeights[i * width + j] - inputSlopes[i] - inputSlopes[height + j]);
                }
                double step = inputs[line] > 0 ? sum / inputs[line] : 0;
                inputSlopes[line] += step;
                moved = Math.max(moved, Math.abs(step));
            }
        }
        for (int k = 0; k < height * width; k++) {
            int i = k / width;
            int j = k % width;
            inputSlopes[height + width + k] = fit.rowFactors[i]
                    * fit.columnFactors[j]
                    * (outputWeights[k] - inputSlopes[i] - inputSlopes[height + j]);
        }
        return true;
    }

    private Scaling fit(double[] inputs) {
        int height = rows.size();
        int width = columns.size();
        double[][] odds = new double[height][];
        Arrays.setAll(odds, i -> part(inputs, height + width + i * width, width));
        double[] rowShares = part(inputs, 0, height);
        double[] columnShares = part(inputs, height, width);
        Scaling scaling = new Scaling(odds, rowShares, columnShares);
        // With nobody on one side, or a trial step that has gone astray, no partnerships form.
        if (normalise(rowShares) && normalise(columnShares)) {
            scaling.converge(ProportionalFit.TOLERANCE, ProportionalFit.MOST_PASSES, rows, columns, miss -> {})
                    .ifPresent(reason -> {
                        throw new ArithmeticException(reason + " The totals are shares of each side's partnerships.");
                    });
        }
        return scaling;
    }

    /** A solver's trial step can take a count just below 0. */
    private static double[] part(double[] inputs, int start, int length) {
        double[] part = new double[length];
        Arrays.setAll(part, i -> Math.max(0, inputs[start + i]));
        return part;
    }

    private static boolean normalise(double[] shares) {
        double sum = Arrays.stream(shares).sum();
        boolean some = sum > 0 && Double.isFinite(sum);
        Arrays.setAll(shares, i -> some ? shares[i] / sum : 0);
        return some;
    }
}
