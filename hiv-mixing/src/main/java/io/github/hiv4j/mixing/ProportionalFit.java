package io.github.hiv4j.mixing;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix fitted to totals for its rows and columns by iterative proportional fitting (Deming and Stephan 1940), with a
 * report of how it converged. The fit keeps every odds ratio, and every zero, of the matrix that it starts from.
 */
public final class ProportionalFit {
    static final double TOLERANCE = 1e-12;
    static final int MOST_PASSES = 100_000;

    /** Totals that are typed in are rounded. */
    private static final double ROUNDING = 1e-6;

    private final LabelledMatrix matrix;
    private final List<Double> misses;

    private ProportionalFit(LabelledMatrix matrix, List<Double> misses) {
        this.matrix = matrix;
        this.misses = List.copyOf(misses);
    }

    /** Fits to within 1e-12 of each total, in at most 100,000 passes. */
    public static ProportionalFit of(LabelledMatrix odds, double[] rowTotals, double[] columnTotals) {
        return of(odds, rowTotals, columnTotals, TOLERANCE, MOST_PASSES);
    }

    /**
     * Fits a matrix. No argument is changed.
     *
     * @param odds preferences, or counts from a survey; 0 forbids a pair
     * @param rowTotals in the order of the matrix's rows
     * @param columnTotals in the order of its columns; they must add up to the rows' within a millionth
     * @param tolerance the largest share by which a total may be missed
     * @param mostPasses how often the columns and then the rows may be scaled
     * @throws BadInputException if there is no fit, or none in so many passes; it names the groups at fault
     */
    public static ProportionalFit of(
            LabelledMatrix odds, double[] rowTotals, double[] columnTotals, double tolerance, int mostPasses) {
        Problems problems = new Problems();
        if (!(tolerance >= 1e-14 && tolerance < 1) || mostPasses < 1) {
            problems.add("A fit has the tolerance " + Problems.show(tolerance) + " and " + mostPasses
                    + " passes. Give a tolerance from 1e-14 to below 1, and at least 1 pass.");
        }
        double[][] weights = odds.toEjml().get2DData();
        for (int i = 0; i < weights.length; i++) {
            check("odds of '" + odds.rows().get(i) + "' with", odds.columns(), weights[i], problems);
        }
        double rowSum = check("total of the row", odds.rows(), rowTotals, problems);
        double columnSum = check("total of the column", odds.columns(), columnTotals, problems);
        problems.throwIfAny();
        if (Math.abs(rowSum - columnSum) > ROUNDING * rowSum) {
            throw new BadInputException("The totals of " + odds.rows() + " add up to " + Problems.show(rowSum)
                    + ", and those of " + odds.columns() + " to " + Problems.show(columnSum)
                    + ". Both sides count the same partnerships, so scale them to one sum.");
        }
        double[] agreed = Arrays.stream(columnTotals)
                .map(total -> total == 0 ? 0 : total * (rowSum / columnSum))
                .toArray();
        Scaling scaling = new Scaling(weights, rowTotals, agreed);
        List<Double> misses = new ArrayList<>();
        scaling.converge(tolerance, mostPasses, false, odds.rows(), odds.columns(), misses::add)
                .ifPresent(problems::add);
        problems.throwIfAny();
        double[][] fitted = new double[rowTotals.length][columnTotals.length];
        for (int i = 0; i < fitted.length; i++) {
            int row = i;
            Arrays.setAll(fitted[i], column -> scaling.entry(row, column));
        }
        return new ProportionalFit(LabelledMatrix.of(odds.rows(), odds.columns(), fitted), misses);
    }

    private static double check(String what, List<String> labels, double[] values, Problems problems) {
        if (values.length != labels.size()) {
            problems.add(values.length + " totals were given for " + labels + ". Give one for each.");
            return 0;
        }
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
                problems.add("The " + what + " '" + labels.get(i) + "' is " + Problems.show(values[i])
                        + ". It must be finite and not negative.");
            }
        }
        return Arrays.stream(values).sum();
    }

    /** The fitted matrix, in the unit of the totals. */
    public LabelledMatrix matrix() {
        return matrix;
    }

    /** How many passes it took. */
    public int passes() {
        return misses.size();
    }

    /** For each pass, the largest share by which a total was missed. */
    public List<Double> misses() {
        return misses;
    }

    @Override
    public String toString() {
        return "Fitted in " + passes() + " passes, to within " + Problems.show(misses.get(passes() - 1))
                + " of each total";
    }
}
