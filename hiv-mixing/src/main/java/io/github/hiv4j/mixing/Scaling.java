package io.github.hiv4j.mixing;

import io.github.hiv4j.input.Problems;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of weights, scaled by a factor for each row and each column until it has given totals. The caller fills the
 * weights and totals, and may do so again: a fit allocates nothing. Not thread-safe.
 */
final class Scaling {
    /** From a fair start Newton's method needs about four steps. If it has not done after these, passes finish the job. */
    private static final int MOST_NEWTON_STEPS = 16;
    /** A pass that leaves more than this share of the miss is slow. */
    private static final double SLOW = 0.1;
    /** The most by which one step may change the logarithm of a factor. */
    private static final double LONGEST_STEP = 2;

    final double[][] weights;
    final double[] rowTotals;
    final double[] columnTotals;
    final double[] rowFactors;
    final double[] columnFactors;

    /** Each row's sum over its total, as of the latest pass. */
    private final double[] filled;

    // By column.
    private final double[] work;
    private final double[] perTotal;

    private @Nullable Laplacian laplacian;

    Scaling(double[][] weights, double[] rowTotals, double[] columnTotals) {
        this.weights = weights;
        this.rowTotals = rowTotals;
        this.columnTotals = columnTotals;
        rowFactors = new double[rowTotals.length];
        columnFactors = new double[columnTotals.length];
        filled = new double[rowTotals.length];
        work = new double[columnTotals.length];
        perTotal = new double[columnTotals.length];
    }

    /**
     * Passes until the miss is within a tolerance, and tells each miss. If that fails, gives the reason.
     *
     * @param accelerated whether to take steps of Newton's method between passes that are slow
     */
    Optional<String> converge(
            double tolerance,
            int mostPasses,
            boolean accelerated,
            List<String> rows,
            List<String> columns,
            DoubleConsumer misses) {
        System.arraycopy(rowTotals, 0, rowFactors, 0, rowTotals.length);
        // Sorting out a shortage allocates, so an accelerated fit first has the passes that a sound one takes.
        int firstLook = accelerated ? MOST_NEWTON_STEPS + 1 : 1;
        int newtonSteps = 0;
        double miss = Double.POSITIVE_INFINITY;
        for (int pass = 1; pass <= mostPasses; pass++) {
            double before = miss;
            miss = pass();
            misses.accept(miss);
            if (miss <= tolerance) {
                return Optional.empty();
            }
            // Factors run off to infinity when there is no fit, so look for that early and often.
            if (((pass >= firstLook && pass % 8 == 1) || pass == mostPasses) && forbidsAny()) {
                Optional<String> shortage = shortage(tolerance, rows, columns);
                if (shortage.isPresent()) {
                    return shortage;
                }
            }
            if (accelerated && newtonSteps < MOST_NEWTON_STEPS && (newtonSteps > 0 || miss > SLOW * before)) {
                newtonStep();
                newtonSteps++;
            }
        }
        return Optional.of(
                "After " + mostPasses + " passes, " + rows.get(rowsByFill().get(0)) + " is furthest short of its"
                        + " total, and totals are still missed by a share of " + Problems.show(miss)
                        + ". Either the odds are"
                        + " extreme, or the totals leave no room for a pair that is allowed. Soften the odds, or forbid that pair.");
    }

    /** Scales the columns and then the rows, and gives the largest relative miss of any total that was mended. */
    private double pass() {
        double miss = scaleColumns() ? 0 : 1;
        for (int i = 0; i < rowTotals.length; i++) {
            double sum = dot(weights[i], columnFactors);
            filled[i] = rowTotals[i] > 0 ? rowFactors[i] * sum / rowTotals[i] : 1;
            miss = Math.max(miss, Math.abs(filled[i] - 1));
            rowFactors[i] = sum > 0 ? rowTotals[i] / sum : 0;
        }
        return miss;
    }

    /** False if a column has a total and nothing to scale. */
    private boolean scaleColumns() {
        Arrays.fill(work, 0);
        for (int i = 0; i < rowTotals.length; i++) {
            double factor = rowFactors[i];
            double[] row = weights[i];
            for (int j = 0; j < work.length; j++) {
                work[j] += factor * row[j];
            }
        }
        boolean met = true;
        for (int j = 0; j < work.length; j++) {
            columnFactors[j] = work[j] > 0 ? columnTotals[j] / work[j] : 0;
            met &= work[j] > 0 || columnTotals[j] == 0;
        }
        return met;
    }

    /** A step in the logarithms of the rows' factors, with the columns' totals held. */
    private void newtonStep() {
        scaleColumns();
        Laplacian slopes = rowSlopes();
        double[] step = slopes.values;
        double rounding = 0;
        double total = 0;
        for (int i = 0; i < step.length; i++) {
            step[i] = rowTotals[i] - rowFactors[i] * dot(weights[i], columnFactors);
            rounding += step[i];
            total += rowTotals[i];
        }
        // Left to itself, the rounding would all fall on the last row, however small that is.
        double share = rounding / total;
        for (int i = 0; i < step.length; i++) {
            step[i] -= share * rowTotals[i];
        }
        slopes.solve();
        double least = 0;
        double most = 0;
        for (double change : step) {
            least = Math.min(least, change);
            most = Math.max(most, change);
        }
        double scale = Math.min(1, 2 * LONGEST_STEP / (most - least));
        for (int i = 0; i < step.length && Double.isFinite(most - least); i++) {
            double change = scale * (step[i] - (most + least) / 2);
            // The exponential to second order, which is all that the method needs.
            double growth = 1 + Math.abs(change) + change * change / 2;
            rowFactors[i] *= change < 0 ? 1 / growth : growth;
        }
    }

    /** The derivatives of the rows' sums in the logarithms of their factors, with the columns' totals held. */
    Laplacian rowSlopes() {
        Laplacian slopes = laplacian == null ? new Laplacian(rowTotals.length) : laplacian;
        laplacian = slopes;
        for (int j = 0; j < work.length; j++) {
            perTotal[j] = columnTotals[j] > 0 ? columnFactors[j] / columnTotals[j] * columnFactors[j] : 0;
        }
        for (int i = 0; i < rowTotals.length; i++) {
            double[] row = weights[i];
            for (int j = 0; j < work.length; j++) {
                work[j] = rowFactors[i] * row[j] * perTotal[j];
            }
            for (int k = i + 1; k < rowTotals.length; k++) {
                slopes.weights[i][k] = rowFactors[k] * dot(work, weights[k]);
            }
        }
        return slopes;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int j = 0; j < first.length; j++) {
            sum += first[j] * second[j];
        }
        return sum;
    }

    /** Where every pair is allowed there can be no shortage. */
    private boolean forbidsAny() {
        for (double[] row : weights) {
            for (double weight : row) {
                if (!(weight > 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    double entry(int row, int column) {
        return rowFactors[row] * weights[row][column] * columnFactors[column];
    }

    private List<Integer> rowsByFill() {
        return IntStream.range(0, filled.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> filled[i]))
                .toList();
    }

    /** Rows that need more than all their possible partners have (Hall's condition). They are the least filled. */
    private Optional<String> shortage(double tolerance, List<String> rows, List<String> columns) {
        Set<Integer> needy = new TreeSet<>();
        Set<Integer> open = new TreeSet<>();
        double needed = 0;
        double available = 0;
        for (int i : rowsByFill()) {
            if (rowTotals[i] > 0) {
                needy.add(i);
                needed += rowTotals[i];
                for (int j = 0; j < columnTotals.length; j++) {
                    available += weights[i][j] > 0 && open.add(j) ? columnTotals[j] : 0;
                }
                if (needed > available * (1 + tolerance)) {
                    return Optional.of("The totals cannot be fitted: "
                            + needy.stream().map(rows::get).toList() + " need " + Problems.show(needed)
                            + " but may pair only with "
                            + open.stream().map(columns::get).toList() + ", who have "
                            + Problems.show(available) + ". Allow more pairs, or change the totals.");
                }
            }
        }
        return Optional.empty();
    }
}
