package io.github.hiv4j.sensitivity;

import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * Partial rank correlation coefficients: how closely an outcome rises or falls with each input, once the other inputs
 * are allowed for. Every column is replaced by its ranks, with ties given their mean rank. A coefficient is the
 * correlation of what is left of the input and of the outcome after each is regressed on the other inputs. It sees
 * only effects that go one way; Sobol indices see any.
 */
public final class Prcc {
    // Less than this share of a column's variance left unexplained is rounding error.
    private static final double NOTHING_LEFT = 1e-12;

    private final Map<String, Double> coefficients;
    private final int runs;
    private final int failedRuns;
    private final List<String> warnings;

    private Prcc(Map<String, Double> coefficients, int runs, int failedRuns, List<String> warnings) {
        this.coefficients = coefficients;
        this.runs = runs;
        this.failedRuns = failedRuns;
        this.warnings = warnings;
    }

    /** The coefficients of every parameter that varies between the sets. The outcome has a value for each set. */
    public static Prcc of(Iterable<ParameterSet> sets, Values outcome) {
        Set<String> names = new LinkedHashSet<>();
        sets.forEach(set -> names.addAll(set.names()));
        Map<String, Values> inputs = columns(sets, names);
        inputs.values().removeIf(column -> column.failed() == 0 && column.isConstant());
        return of(inputs, outcome);
    }

    /** The coefficients of these parameters alone. The others are left out of the adjustment too. */
    public static Prcc of(Iterable<ParameterSet> sets, List<String> parameters, Values outcome) {
        return of(columns(sets, parameters), outcome);
    }

    /** The coefficients of any named inputs. A run that lacks a value in any column is left out and counted. */
    public static Prcc of(Map<String, Values> inputs, Values outcome) {
        if (inputs.isEmpty()) {
            throw new BadInputException("No input varies, so there is nothing to correlate. Give one or more.");
        }
        Values complete = outcome;
        for (Values input : inputs.values()) {
            complete = complete.whereValid(input);
        }
        int[] rows =
                IntStream.range(0, complete.size()).filter(complete::isValid).toArray();
        if (rows.length < inputs.size() + 3) {
            throw new BadInputException("Partial rank correlation of " + inputs.size() + " inputs has " + rows.length
                    + " valid runs of " + outcome.size() + ". Give at least " + (inputs.size() + 3) + ".");
        }
        List<String> names = List.copyOf(inputs.keySet());
        double[][] ranks = inputs.entrySet().stream()
                .map(input -> unitRanks("Input '" + input.getKey() + "'", input.getValue(), rows))
                .toArray(double[][]::new);
        double[] outcomeRanks = unitRanks("The outcome", outcome, rows);
        return new Prcc(
                partialCorrelations(names, ranks, outcomeRanks),
                rows.length,
                outcome.size() - rows.length,
                complete.warnings());
    }

    /** The inputs, from the largest coefficient to the smallest, whatever the sign. */
    public List<String> ranked() {
        return coefficients.keySet().stream()
                .sorted(Comparator.comparingDouble(name -> -Math.abs(estimate(name))))
                .toList();
    }

    /** An input's coefficient, from -1 to 1, with its 95% interval. */
    public Interval coefficient(String input) {
        return coefficient(input, 0.95);
    }

    /**
     * An input's coefficient with an interval of this coverage. It is Fisher's z interval with Bonett and Wright's
     * (2000) variance for ranks, less a degree of freedom for each other input. It takes the runs as independent.
     */
    public Interval coefficient(String input, double coverage) {
        if (!(coverage > 0 && coverage < 1)) {
            throw new BadInputException(
                    "An interval cannot cover " + Problems.show(coverage) + ". Give a share between 0 and 1.");
        }
        double r = estimate(input);
        double error = Math.sqrt((1 + r * r / 2) / (freedom() - 1));
        double width = Math.tanh(new NormalDistribution().inverseCumulativeProbability((1 + coverage) / 2) * error);
        return new Interval(r, (r - width) / (1 - r * width), (r + width) / (1 + r * width), failedRuns);
    }

    /** The two-sided p value for no partial correlation, from Student's t on runs - inputs - 1 degrees of freedom. */
    public double pValue(String input) {
        double r = Math.abs(estimate(input));
        return r == 1
                ? 0
                : 2 * new TDistribution(freedom()).cumulativeProbability(-r * Math.sqrt(freedom() / (1 - r * r)));
    }

    /** How many runs were left out for lack of a value. */
    public int failedRuns() {
        return failedRuns;
    }

    /** Reasons to doubt the coefficients, in plain words: failed runs, with where they lie, and the runs' own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each input, largest first: {@code input,prcc,lower,upper,p_value}. */
    public Table toTable() {
        Table.Builder table = Table.builder("input", "prcc", "lower", "upper", "p_value");
        for (String input : ranked()) {
            Interval interval = coefficient(input);
            table.row(input, interval.estimate(), interval.lower(), interval.upper(), pValue(input));
        }
        return table.build();
    }

    @Override
    public String toString() {
        return ranked().stream().map(name -> name + ": " + coefficient(name)).collect(Collectors.joining("\n"));
    }

    private int freedom() {
        return runs - coefficients.size() - 1;
    }

    private double estimate(String input) {
        Double coefficient = coefficients.get(input);
        if (coefficient == null) {
            throw new BadInputException(Problems.unknown("input", input, coefficients.keySet()));
        }
        return coefficient;
    }

    private static Map<String, Values> columns(Iterable<ParameterSet> sets, Collection<String> names) {
        List<ParameterSet> rows = new ArrayList<>();
        sets.forEach(rows::add);
        Map<String, Values> columns = new LinkedHashMap<>();
        for (String name : names) {
            columns.put(
                    name,
                    Values.of(rows.stream().mapToDouble(set -> set.get(name)).toArray()));
        }
        return columns;
    }

    /** The values, with each that is within numerical error of a lower one made equal to it, so that they tie. */
    private static double[] tied(Values column, int[] rows) {
        double[] values = new double[rows.length];
        int lowest = -1;
        for (int i : IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> column.get(rows[at])))
                .toList()) {
            int row = rows[i];
            if (lowest < 0
                    || column.get(row) - column.get(lowest)
                            > column.numericalError(row) + column.numericalError(lowest)) {
                lowest = row;
            }
            values[i] = column.get(lowest);
        }
        return values;
    }

    /** Ranks with mean 0 and length 1, so that the product of two columns is their correlation. */
    private static double[] unitRanks(String what, Values column, int[] rows) {
        double[] values = tied(column, rows);
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            throw new BadInputException(what + " is " + Problems.show(values[0])
                    + " in every run, so it has no correlation. Choose one that varies.");
        }
        double[] ranks = new NaturalRanking().rank(values);
        Arrays.setAll(ranks, i -> ranks[i] - (ranks.length + 1) / 2.0);
        double length = Math.sqrt(Vectors.dot(ranks, ranks));
        Arrays.setAll(ranks, i -> ranks[i] / length);
        return ranks;
    }

    // One regression on all inputs gives every coefficient, and stays defined when it explains the outcome wholly.
    private static Map<String, Double> partialCorrelations(List<String> names, double[][] inputs, double[] outcome) {
        int count = inputs.length;
        DMatrixRMaj correlations = new DMatrixRMaj(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                correlations.set(i, j, Vectors.dot(inputs[i], inputs[j]));
            }
        }
        DMatrixRMaj inverse = inverse(names, correlations);
        double[] withOutcome = Arrays.stream(inputs)
                .mapToDouble(input -> Vectors.dot(input, outcome))
                .toArray();
        double[] slopes = new double[count];
        Arrays.setAll(
                slopes, i -> Vectors.dot(Arrays.copyOfRange(inverse.data, i * count, (i + 1) * count), withOutcome));
        double unexplained = 1 - Vectors.dot(slopes, withOutcome);
        Map<String, Double> coefficients = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            double own = slopes[i] * slopes[i] / inverse.get(i, i);
            double left = own + (unexplained < NOTHING_LEFT ? 0 : unexplained);
            coefficients.put(names.get(i), left < NOTHING_LEFT ? 0 : Math.copySign(Math.sqrt(own / left), slopes[i]));
        }
        return coefficients;
    }

    private static DMatrixRMaj inverse(List<String> names, DMatrixRMaj correlations) {
        DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
        // Growing the matrix an input at a time finds the first input that the earlier ones determine.
        for (int size = 1; size <= names.size(); size++) {
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
            boolean solved = solver.setA(CommonOps_DDRM.extract(correlations, 0, size, 0, size));
            inverse = new DMatrixRMaj(size, size);
            if (solved) {
                solver.invert(inverse);
            }
            if (!solved || !(inverse.get(size - 1, size - 1) < 1 / NOTHING_LEFT)) {
                throw new BadInputException("The ranks of '" + names.get(size - 1) + "' follow from those of "
                        + names.subList(0, size - 1) + ", so their effects cannot be told apart. Leave one out.");
            }
        }
        return inverse;
    }
}
