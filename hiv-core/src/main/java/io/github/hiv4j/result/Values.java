package io.github.hiv4j.result;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One quantity over many runs. Summaries are over the valid runs and say how many failed; a run in which the quantity
 * is undefined, as when it divides by zero, counts as failed.
 */
public final class Values implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final double[] values;
    private final @Nullable Failure[] failures;

    private Values(String name, double[] values, @Nullable Failure[] failures) {
        this.name = name;
        this.values = values;
        this.failures = failures;
        for (int i = 0; i < values.length; i++) {
            if (failures[i] == null && !Double.isFinite(values[i])) {
                failures[i] = new Failure("undefined", "A value computed from " + name + " is " + values[i] + ".");
            }
        }
    }

    /** Plain numbers, one for each run. They are copied. */
    public static Values of(double... values) {
        return new Values("the values", values.clone(), new Failure[values.length]);
    }

    static Values over(String name, List<Run> runs, ToDoubleFunction<Run> reading) {
        double[] values = new double[runs.size()];
        @Nullable Failure[] failures = new Failure[runs.size()];
        for (int i = 0; i < values.length; i++) {
            failures[i] = runs.get(i).failure().orElse(null);
            values[i] = failures[i] == null ? reading.applyAsDouble(runs.get(i)) : 0;
        }
        return new Values(name, values, failures);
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
        return new Values(name, combined, either);
    }

    /** The sum, run by run. */
    public Values plus(Values other) {
        return combine(other, Double::sum);
    }

    /** The difference, run by run. */
    public Values minus(Values other) {
        return combine(other, (a, b) -> a - b);
    }

    /** The quotient, run by run. */
    public Values div(Values other) {
        return combine(other, (a, b) -> a / b);
    }

    /** Each value times a factor. */
    public Values times(double factor) {
        return map(value -> value * factor);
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
