package io.github.hiv4j.result;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One quantity over many runs. Summaries are over the valid runs and say how many failed; a run in which the quantity
 * is undefined, as when it divides by zero, counts as failed. Read {@link #warnings()} before you use a summary.
 */
public final class Values implements Serializable {
    /** The relative error of a number that took some tens of operations to compute. */
    static final double ROUNDING = 1e-14;

    private static final long serialVersionUID = 1;
    private static final String UNDEFINED = "undefined";
    /** Within one run most of the solver's error is shared, and this share of it is left in a difference. */
    private static final double UNSHARED = 1e-3;
    /** Above this tolerance, a difference that is lost in it may well matter. */
    private static final double COARSE = 1e-6;
    /** A coarse solver's error is known only to about this factor. */
    private static final double MARGIN = 20;
    /** Solvers mostly beat their tolerance by far, so a difference of this share of the values may be real. */
    private static final double PLAUSIBLE = 1e-9;
    /** Less than this much of a person, a year of life or a unit of money decides nothing. */
    private static final double TRIFLING = 0.01;

    private final String name;
    private final double[] values;
    private final double[] errors;
    private final @Nullable Failure[] failures;
    private final Provenance provenance;

    /**
     * @param sets each run's parameters
     * @param notes warnings that arose in arithmetic
     */
    private record Provenance(List<Source> sources, List<ParameterSet> sets, List<String> notes)
            implements Serializable {
        static Provenance of(List<Values> parts, List<ParameterSet> sets) {
            return new Provenance(
                    parts.stream()
                            .flatMap(part -> part.provenance.sources.stream())
                            .distinct()
                            .toList(),
                    sets,
                    parts.stream()
                            .flatMap(part -> part.provenance.notes.stream())
                            .distinct()
                            .toList());
        }

        double tolerance() {
            return sources.stream()
                    .mapToDouble(source -> source.tolerance)
                    .max()
                    .orElse(ROUNDING);
        }
    }

    private Values(String name, double[] values, @Nullable Failure[] failures, Provenance provenance) {
        this.name = name;
        this.values = values;
        this.failures = failures;
        this.provenance = provenance;
        errors = new double[values.length];
        double tolerance = provenance.tolerance();
        for (int i = 0; i < values.length; i++) {
            if (failures[i] == null && !Double.isFinite(values[i])) {
                failures[i] = new Failure(UNDEFINED, "A value computed from " + name + " is " + values[i] + ".");
            }
            errors[i] = tolerance * Math.abs(values[i]);
        }
    }

    /** Plain numbers, one for each run. They are copied. */
    public static Values of(double... values) {
        List<ParameterSet> sets = Collections.nCopies(values.length, ParameterSet.defaults());
        return new Values(
                "the values", values.clone(), new Failure[values.length], new Provenance(List.of(), sets, List.of()));
    }

    static Values over(String name, Source source, List<Run> runs, ToDoubleFunction<Run> reading) {
        double[] values = new double[runs.size()];
        @Nullable Failure[] failures = new Failure[runs.size()];
        for (int i = 0; i < values.length; i++) {
            failures[i] = runs.get(i).failure().orElse(null);
            values[i] = failures[i] == null ? reading.applyAsDouble(runs.get(i)) : 0;
        }
        return new Values(name, values, failures, new Provenance(List.of(source), source.sets, List.of()));
    }

    /** The runs of one or more quantities, end to end, such as those of several scenarios for a regression. */
    public static Values concat(List<Values> parts) {
        if (parts.isEmpty()) {
            throw new BadInputException("There are no values to put end to end. Give one or more.");
        }
        List<ParameterSet> sets =
                parts.stream().flatMap(part -> part.provenance.sets.stream()).toList();
        Values all = new Values(
                parts.get(0).name,
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.values))
                        .toArray(),
                parts.stream().flatMap(part -> Arrays.stream(part.failures)).toArray(Failure[]::new),
                Provenance.of(parts, sets));
        double[] errors = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.errors))
                .toArray();
        return all.withErrors(i -> errors[i]);
    }

    /** Only for values that no one else has yet. */
    private Values withErrors(IntToDoubleFunction error) {
        Arrays.setAll(errors, error);
        return this;
    }

    /**
     * Reasons to doubt a summary: the {@linkplain Results#warnings() warnings of the results} behind these values, runs in
     * which they are undefined, and differences that a coarse solver cannot resolve.
     */
    public List<String> warnings() {
        List<String> lines = new ArrayList<>(Source.warnings(provenance.sources));
        if (failed() > 0) {
            RunTally undefined = new RunTally();
            for (int i = 0; i < values.length; i++) {
                Failure failure = failures[i];
                ParameterSet set = provenance.sets.get(i);
                undefined.add(
                        failure != null && failure.cause().equals(UNDEFINED)
                                ? Run.failed(i, set, failure)
                                : Run.succeeded(i, set, new double[0]));
            }
            lines.addAll(undefined.warnings(name, "Summaries leave them out. Look for a division by 0."));
        }
        return Lists.concat(lines, provenance.notes);
    }

    /**
     * How far rounding and the solver may have moved the value of the run at this position, in its own unit. It is the
     * {@linkplain Results#tolerance() tolerance}, carried through sums, differences and quotients.
     */
    public double numericalError(int run) {
        return isValid(run) ? errors[run] : 0;
    }

    /** Whether all valid runs have the same value, but for their {@link #numericalError}. */
    public boolean isConstant() {
        int[] valid = IntStream.range(0, size()).filter(this::isValid).toArray();
        return Arrays.stream(valid)
                        .mapToDouble(i -> values[i] - errors[i])
                        .max()
                        .orElse(0)
                <= Arrays.stream(valid)
                        .mapToDouble(i -> values[i] + errors[i])
                        .min()
                        .orElse(0);
    }

    /** These values for the runs that are valid in another quantity too. The rest fail as they did there. */
    public Values whereValid(Values other) {
        return combine(other, (own, unused) -> own).withErrors(i -> errors[i]);
    }

    /** The number of runs, valid or not. */
    public int size() {
        return values.length;
    }

    /** The number of runs that have no value. */
    public int failed() {
        return values.length - valid().length;
    }

    /** Whether the run at this position has a value. */
    public boolean isValid(int run) {
        return failures[run] == null;
    }

    /** The value of the run at this position. A failed run throws, with its reason. */
    public double get(int run) {
        Failure failure = failures[run];
        if (failure != null) {
            throw new IllegalStateException("Run " + run + " has no value for " + name + ": " + failure.detail());
        }
        return values[run];
    }

    /** The values of the valid runs, in order. */
    public double[] valid() {
        return IntStream.range(0, values.length)
                .filter(this::isValid)
                .mapToDouble(i -> values[i])
                .toArray();
    }

    /** A function of each run's value. */
    public Values map(DoubleUnaryOperator function) {
        return combine(this, (value, same) -> function.applyAsDouble(value));
    }

    /** A function of two quantities, run by run. A run that failed in either fails in the result. */
    public Values combine(Values other, DoubleBinaryOperator function) {
        if (other.size() != size()) {
            throw new BadInputException("Cannot pair " + size() + " runs of " + name + " with " + other.size()
                    + " runs of " + other.name + ". Run both on the same parameter sets.");
        }
        double[] combined = new double[size()];
        @Nullable Failure[] either = new Failure[size()];
        for (int i = 0; i < combined.length; i++) {
            either[i] = failures[i] != null ? failures[i] : other.failures[i];
            combined[i] = either[i] == null ? function.applyAsDouble(values[i], other.values[i]) : 0;
        }
        List<ParameterSet> sets = (provenance.sources.isEmpty() ? other : this).provenance.sets;
        return new Values(name, combined, either, Provenance.of(List.of(this, other), sets));
    }

    /** The sum, run by run. */
    public Values plus(Values other) {
        return combine(other, Double::sum).withErrors(i -> errors[i] + other.errors[i]);
    }

    /**
     * The difference, run by run. Between different results, or plain numbers, it is 0 where the two are within their
     * {@link #numericalError}, so that a scenario with no effect shows none. If that may hide a real effect, {@link
     * #warnings()} gives its size.
     */
    public Values minus(Values other) {
        Values difference = combine(other, (a, b) -> a - b);
        if (!provenance.sources.isEmpty() && provenance.sources.equals(other.provenance.sources)) {
            return difference.withErrors(i -> difference.errors[i] + UNSHARED * (errors[i] + other.errors[i]));
        }
        int unresolved = 0;
        int hidden = 0;
        double largestHidden = 0;
        for (int i = 0; i < values.length; i++) {
            double size = Math.abs(difference.values[i]);
            double error = errors[i] + other.errors[i];
            unresolved += size > 0 && size <= MARGIN * error ? 1 : 0;
            if (size <= error && size > Math.max(TRIFLING, PLAUSIBLE * Math.abs(values[i]))) {
                hidden++;
                largestHidden = Math.max(largestHidden, size);
            }
            difference.values[i] = size <= error ? 0 : difference.values[i];
        }
        Provenance both = difference.provenance;
        if (both.tolerance() > COARSE && 10 * unresolved > size()) {
            String note = "Differences in " + name + " are near the solver's error, about "
                    + Interval.rounded(2 * both.tolerance()) + " of the values, and those within it are taken as 0."
                    + " Use the default solver, or with fixed steps, start and end each scenario at the end of a step.";
            both = new Provenance(both.sources, both.sets, Lists.plus(both.notes, note));
        } else if (10 * hidden > size()) {
            String note = "Differences in " + name + " of up to " + Interval.rounded(largestHidden)
                    + " are within the solver's tolerance, and are taken as 0. If so small an effect matters, use"
                    + " Solver.dormandPrince54(1e-11).";
            both = new Provenance(both.sources, both.sets, Lists.plus(both.notes, note));
        }
        return new Values(name, difference.values, difference.failures, both)
                .withErrors(i -> errors[i] + other.errors[i]);
    }

    /** The quotient, run by run. */
    public Values div(Values other) {
        Values quotient = combine(other, (a, b) -> a / b);
        return quotient.withErrors(
                i -> (errors[i] + Math.abs(quotient.values[i]) * other.errors[i]) / Math.abs(other.values[i]));
    }

    /** Each value times a factor. */
    public Values times(double factor) {
        return map(value -> value * factor).withErrors(i -> errors[i] * Math.abs(factor));
    }

    /** The mean. */
    public double mean() {
        return Arrays.stream(sorted()).average().orElseThrow();
    }

    /** The standard deviation, with divisor n - 1; 0 for one run. */
    public double standardDeviation() {
        double mean = mean();
        double[] valid = valid();
        return Math.sqrt(Arrays.stream(valid).map(v -> (v - mean) * (v - mean)).sum() / Math.max(1, valid.length - 1));
    }

    /** The median. */
    public double median() {
        return quantile(0.5);
    }

    /** A quantile, from 0 to 1, with straight lines between the ordered values (R's type 7). */
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new BadInputException("There is no quantile " + Problems.show(share) + ". Give a share from 0 to 1.");
        }
        double[] sorted = sorted();
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** The median and the central 95% of the runs. */
    public Interval interval() {
        return interval(0.95);
    }

    /** The median and this central share of the runs, such as 0.9. */
    public Interval interval(double coverage) {
        if (!(coverage >= 0 && coverage <= 1)) {
            throw new BadInputException(
                    "An interval cannot cover " + Problems.show(coverage) + ". Give a share from 0 to 1.");
        }
        return new Interval(median(), quantile((1 - coverage) / 2), quantile((1 + coverage) / 2), failed());
    }

    private double[] sorted() {
        double[] valid = valid();
        if (valid.length == 0) {
            throw new IllegalStateException("None of the " + size() + " runs has a value for " + name + "."
                    + (size() == 0
                            ? ""
                            : " The first: "
                                    + Objects.requireNonNull(failures[0]).detail()));
        }
        Arrays.sort(valid);
        return valid;
    }

    @Override
    public String toString() {
        return failed() == size() ? "no valid runs of " + size() : interval().toString();
    }
}
