package io.github.hiv4j.result;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.access.Lists;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one parameter set gave in one scenario: values, or a failure. */
public final class Run implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double[] NO_VALUES = {};

    private final long number;
    private final ParameterSet parameters;
    private final double[] values;
    private final @Nullable Failure failure;
    private final List<Warning> warnings;

    private Run(
            long number, ParameterSet parameters, double[] values, @Nullable Failure failure, List<Warning> warnings) {
        this.number = number;
        this.parameters = parameters;
        this.values = values;
        this.failure = failure;
        this.warnings = warnings;
    }

    /** A run with a value for each measure asked for. They are copied; one that is not finite makes it a failure. */
    public static Run succeeded(long number, ParameterSet parameters, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                String detail = "Measure " + (i + 1) + " of those asked for is " + values[i] + ".";
                return failed(number, parameters, new Failure("an output is not finite", detail));
            }
        }
        return new Run(number, parameters, values.clone(), null, List.of());
    }

    /** A run that gave no result. */
    public static Run failed(long number, ParameterSet parameters, Failure failure) {
        return new Run(number, parameters, NO_VALUES, failure, List.of());
    }

    /** This run with these warnings too. */
    public Run withWarnings(List<Warning> more) {
        return more.isEmpty() ? this : new Run(number, parameters, values, failure, Lists.concat(warnings, more));
    }

    Run withoutValues() {
        return new Run(number, parameters, NO_VALUES, failure, warnings);
    }

    /** The run's number, from which its random streams derive. */
    public long number() {
        return number;
    }

    /** The parameter set. */
    public ParameterSet parameters() {
        return parameters;
    }

    /** Why the run failed, if it did. */
    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    /** Reasons to doubt this run's values. {@link Results#warnings()} sums them up over the runs. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Whether the run has values. */
    public boolean isValid() {
        return failure == null;
    }

    /** The value at a position in {@link Results#measures()}. A failed run throws, with its reason. */
    public double value(int measure) {
        if (failure != null) {
            throw new IllegalStateException("Run " + number + " failed: " + failure.detail());
        }
        return values[measure];
    }
}
