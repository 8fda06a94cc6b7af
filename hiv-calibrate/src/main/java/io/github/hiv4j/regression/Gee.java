package io.github.hiv4j.regression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.immutables.value.Value;

/**
 * A generalised estimating equation (Liang and Zeger 1986): a regression whose standard errors allow for any
 * correlation within clusters of rows, such as the scenarios run on one parameter set. By default it is Gaussian, with
 * an intercept, the independence working correlation, and each row as its own cluster. A row that lacks a value in any
 * column is left out and counted. Each setter returns a changed copy.
 */
public final class Gee {
    /** The name of the constant term. */
    public static final String INTERCEPT = "intercept";

    @Value.Immutable
    @Value.Style(jdkOnly = true)
    interface GeePlan {
        Values outcome();

        Map<String, Values> variables();

        /** Each term is the product of some variables; the intercept is the product of none. */
        List<List<String>> terms();

        Optional<List<Object>> clusters();

        Family family();

        boolean exchangeable();

        boolean standardised();
    }

    private final ImmutableGeePlan plan;

    private Gee(ImmutableGeePlan plan) {
        this.plan = plan;
    }

    /** Starts a regression of this outcome, which has a value for each row. */
    public static Gee of(Values outcome) {
        return new Gee(ImmutableGeePlan.builder()
                .outcome(outcome)
                .addTerms(List.of())
                .family(Family.GAUSSIAN)
                .exchangeable(false)
                .standardised(false)
                .build());
    }

    /** Adds a variable and its main effect. */
    public Gee predictor(String name, Values values) {
        return modifier(name, values).withTerm(List.of(name));
    }

    /** Adds a variable with no main effect, for use in interactions. */
    public Gee modifier(String name, Values values) {
        if (plan.variables().containsKey(name) || name.equals(INTERCEPT)) {
            throw new BadInputException("The regression already has a variable '" + name + "'. Give it another name.");
        }
        requireRows("Variable '" + name + "'", values.size());
        return new Gee(
                ImmutableGeePlan.builder().from(plan).putVariables(name, values).build());
    }

    /** Adds the product of two variables, as the term {@code first:second}. */
    public Gee interaction(String first, String second) {
        for (String name : List.of(first, second)) {
            if (!plan.variables().containsKey(name)) {
                throw new BadInputException(
                        Problems.unknown("variable", name, plan.variables().keySet()));
            }
        }
        return withTerm(List.of(first, second));
    }

    /** Leaves out the constant term. */
    public Gee withoutIntercept() {
        return new Gee(plan.withTerms(
                plan.terms().stream().filter(term -> !term.isEmpty()).toList()));
    }

    /**
     * Gives every variable mean 0 and standard deviation 1 (divisor n - 1) over the rows used. Products are formed
     * after that, and the outcome is left as it is.
     */
    public Gee standardised() {
        return new Gee(plan.withStandardised(true));
    }

    /** Gives a label for each row. Rows with equal labels form a cluster, and need not be next to each other. */
    public Gee clusters(List<?> labels) {
        requireRows("The list of clusters", labels.size());
        return new Gee(plan.withClusters(List.<Object>copyOf(labels)));
    }

    /** Makes a cluster of each so many rows in turn. */
    public Gee clustersOf(int rows) {
        int size = plan.outcome().size();
        if (rows < 1 || size % rows != 0) {
            throw new BadInputException("The " + size + " rows do not divide into clusters of " + rows
                    + ". Give a size that does, or label each row with clusters(...).");
        }
        return clusters(IntStream.range(0, size).mapToObj(row -> row / rows).toList());
    }

    /** Uses the exchangeable working correlation: one estimated correlation between any two rows of a cluster. */
    public Gee exchangeable() {
        return new Gee(plan.withExchangeable(true));
    }

    /** The kind of outcome. */
    public Gee family(Family family) {
        return new Gee(plan.withFamily(family));
    }

    /** Estimates the coefficients and their sandwich variance, with no small-sample correction. */
    public Estimates fit() {
        Values complete = plan.outcome();
        for (Values variable : plan.variables().values()) {
            complete = complete.whereValid(variable);
        }
        int[] rows =
                IntStream.range(0, complete.size()).filter(complete::isValid).toArray();
        Map<Object, List<Integer>> clusters = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            Object label = plan.clusters().isPresent() ? plan.clusters().get().get(rows[i]) : i;
            clusters.computeIfAbsent(label, unused -> new ArrayList<>()).add(i);
        }
        int terms = plan.terms().size();
        if (terms == 0 || clusters.size() <= terms) {
            throw new BadInputException("The regression has " + terms + " terms and " + clusters.size()
                    + " clusters with valid rows. Robust errors need a term or more, and more clusters than terms.");
        }
        double[] outcome = Arrays.stream(rows).mapToDouble(complete::get).toArray();
        for (int i = 0; i < rows.length; i++) {
            double allowed = plan.family().nearest(outcome[i]);
            if (Math.abs(outcome[i] - allowed) > plan.family().slack()) {
                throw new BadInputException("The outcome is " + Problems.show(outcome[i]) + " in row " + (rows[i] + 1)
                        + ", which the " + plan.family() + " family does not allow. Use GAUSSIAN.");
            }
            outcome[i] = allowed;
        }
        List<String> names = plan.terms().stream()
                .map(term -> term.isEmpty() ? INTERCEPT : String.join(":", term))
                .toList();
        return new EstimatingEquation(
                        names, design(complete, rows), outcome, List.copyOf(clusters.values()), plan.family())
                .solve(plan.exchangeable(), complete);
    }

    private DMatrixRMaj design(Values complete, int[] rows) {
        Map<String, double[]> columns = new HashMap<>();
        plan.variables().forEach((name, values) -> columns.put(name, column(name, values.whereValid(complete), rows)));
        DMatrixRMaj design = new DMatrixRMaj(rows.length, plan.terms().size());
        design.fill(1);
        for (int term = 0; term < design.numCols; term++) {
            for (String name : plan.terms().get(term)) {
                double[] column = Objects.requireNonNull(columns.get(name));
                for (int row = 0; row < rows.length; row++) {
                    design.set(row, term, design.get(row, term) * column[row]);
                }
            }
        }
        return design;
    }

    private double[] column(String name, Values values, int[] rows) {
        double[] column = Arrays.stream(rows).mapToDouble(values::get).toArray();
        if (values.isConstant()) {
            Arrays.fill(column, column[0]);
        }
        if (!plan.standardised()) {
            return column;
        }
        if (values.isConstant()) {
            throw new BadInputException("Variable '" + name + "' is " + Problems.show(column[0])
                    + " in every row, so it cannot be standardised. Leave it out.");
        }
        double mean = Values.of(column).mean();
        double deviation = Values.of(column).standardDeviation();
        return Arrays.stream(column).map(value -> (value - mean) / deviation).toArray();
    }

    private Gee withTerm(List<String> term) {
        return new Gee(ImmutableGeePlan.builder().from(plan).addTerms(term).build());
    }

    private void requireRows(String what, int size) {
        if (size != plan.outcome().size()) {
            throw new BadInputException(what + " has " + size + " rows and the outcome has "
                    + plan.outcome().size() + ". Give one for each.");
        }
    }
}
