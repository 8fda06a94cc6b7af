package io.github.hiv4j.mixing;

import io.github.hiv4j.input.Problems;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** A table of weights, scaled by a factor for each row and each column until it has given totals. */
final class Scaling {
    final double[] rowFactors;
    final double[] columnFactors;

    private final double[][] weights;
    private final double[] rowTotals;
    private final double[] columnTotals;

    /** Each row's sum over its total, as of the latest pass. */
    private final double[] filled;

    Scaling(double[][] weights, double[] rowTotals, double[] columnTotals) {
        this.weights = weights;
        this.rowTotals = rowTotals;
        this.columnTotals = columnTotals;
        rowFactors = rowTotals.clone();
        columnFactors = new double[columnTotals.length];
        filled = new double[rowTotals.length];
    }

    /** Scales the columns and then the rows, and gives the largest relative miss of any total that was mended. */
    double pass() {
        double miss = 0;
        for (int j = 0; j < columnTotals.length; j++) {
            double sum = 0;
            for (int i = 0; i < rowTotals.length; i++) {
                sum += rowFactors[i] * weights[i][j];
            }
            columnFactors[j] = sum > 0 ? columnTotals[j] / sum : 0;
            miss = sum > 0 || columnTotals[j] == 0 ? miss : 1;
        }
        for (int i = 0; i < rowTotals.length; i++) {
            double sum = 0;
            for (int j = 0; j < columnTotals.length; j++) {
                sum += weights[i][j] * columnFactors[j];
            }
            filled[i] = rowTotals[i] > 0 ? rowFactors[i] * sum / rowTotals[i] : 1;
            miss = Math.max(miss, Math.abs(filled[i] - 1));
            rowFactors[i] = sum > 0 ? rowTotals[i] / sum : 0;
        }
        return miss;
    }

    /** Passes until the miss is within a tolerance, and tells each miss. If that fails, gives the reason. */
    Optional<String> converge(
            double tolerance, int mostPasses, List<String> rows, List<String> columns, DoubleConsumer misses) {
        double miss = 0;
        for (int pass = 1; pass <= mostPasses; pass++) {
            miss = pass();
            misses.accept(miss);
            if (miss <= tolerance) {
                return Optional.empty();
            }
            // Factors run off to infinity when there is no fit, so look for that early and often.
            Optional<String> shortage =
                    pass % 8 == 1 || pass == mostPasses ? shortage(tolerance, rows, columns) : Optional.empty();
            if (shortage.isPresent()) {
                return shortage;
            }
        }
        return Optional.of(
                "After " + mostPasses + " passes, " + rows.get(rowsByFill().get(0)) + " is furthest short of its"
                        + " total, and totals are still missed by a share of " + Problems.show(miss)
                        + ". Either the odds are"
                        + " extreme, or the totals leave no room for a pair that is allowed. Soften the odds, or forbid that pair.");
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
