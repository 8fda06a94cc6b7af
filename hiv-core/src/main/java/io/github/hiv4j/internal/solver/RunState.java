package io.github.hiv4j.internal.solver;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Warning;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One parameter set's run, as far as it has got. */
public final class RunState {
    public final double[] parameters;
    /** The parameters that are not folded into its code as numbers. It must not be changed. */
    public final BitSet varying;

    public final double[] measured;
    public final long seed;
    public final long number;

    /** Empty until the run has started. */
    public double[] state = {};
    /** The most that each state has held at a stop, which its errors are measured against. */
    public double[] largest = {};
    /** The time of the stop that it has reached. */
    public double time;
    /** The size of the population at the start. */
    public double population;
    /** Why the run has failed, if it has. Its state then means nothing. */
    public @Nullable Failure failure;
    /** A stochastic run's stream. */
    public @Nullable UniformRandomProvider random;

    /** The quotas that it has missed so far. The list is replaced, and never changed. */
    public List<MissedQuota> missedQuotas = List.of();

    /** The step that an adaptive solver would like to take next, in years; 0 before its first. */
    double nextStep;

    StepError stepError = StepError.NONE;
    private List<Warning> warnings = List.of();

    public RunState(double[] parameters, BitSet varying, int measures, long seed, long number) {
        this.parameters = parameters;
        this.varying = varying;
        this.measured = new double[measures];
        this.seed = seed;
        this.number = number;
    }

    /** A deterministic run that goes on apart from this one. */
    public RunState copy() {
        RunState copy = new RunState(parameters, varying, measured.length, seed, number);
        System.arraycopy(measured, 0, copy.measured, 0, measured.length);
        copy.state = state.clone();
        copy.largest = largest.clone();
        copy.time = time;
        copy.population = population;
        copy.failure = failure;
        copy.nextStep = nextStep;
        copy.stepError = stepError;
        copy.warnings = warnings;
        copy.missedQuotas = missedQuotas;
        return copy;
    }

    /** Adds a warning, unless there is one with this cause. */
    public void warn(String cause, Supplier<String> detail) {
        for (Warning warning : warnings) {
            if (warning.cause().equals(cause)) {
                return;
            }
        }
        warnings = Lists.plus(warnings, new Warning(cause, detail.get()));
    }

    public List<Warning> warnings() {
        List<Warning> all = missedQuotas.isEmpty()
                ? warnings
                : Lists.concat(
                        warnings,
                        missedQuotas.stream()
                                .filter(MissedQuota::notable)
                                .map(MissedQuota::warning)
                                .toList());
        return stepError.tooLarge() ? Lists.plus(all, stepError.warning()) : all;
    }

    /** What a failure can add about fixed steps: a sentence after a space, or nothing. */
    public String stepAdvice() {
        return stepError.tooLarge() ? " " + stepError.advice() : "";
    }

    /** The run with its results. */
    public Run toRun(ParameterSet set) {
        return failure == null
                ? Run.succeeded(number, set, measured).withWarnings(warnings())
                : Run.failed(number, set, failure);
    }
}
