package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.ImmutableParameterSpec;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.internal.formula.ParameterSpec;
import io.github.hiv4j.random.Distribution;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A named number that parameter sets, calibration and scenarios can change. Each setter returns a changed copy. */
public final class Parameter extends Expression {
    private static final long serialVersionUID = 1;

    private final ImmutableParameterSpec spec;

    private enum Declarer implements Function<ParameterSpec, Parameter> {
        INSTANCE;

        @Override
        public Parameter apply(ParameterSpec spec) {
            return new Parameter(spec);
        }
    }

    Parameter(ParameterSpec spec) {
        super(new Leaves.Variable(spec, Declarer.INSTANCE));
        this.spec = ImmutableParameterSpec.copyOf(spec);
    }

    /** A parameter that still needs a value or a prior. */
    public static Parameter named(String name) {
        if (name.isBlank()) {
            throw new BadInputException("A parameter's name is blank. Give it one.");
        }
        return new Parameter(ImmutableParameterSpec.builder().name(name).build());
    }

    /** The name. */
    public String name() {
        return spec.name();
    }

    Parameter renamed(String name) {
        return new Parameter(spec.withName(name));
    }

    /** A copy with this default value. */
    public Parameter value(double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException("Parameter '" + name() + "' is " + value + ". Give a finite number.");
        }
        return new Parameter(spec.withGiven(value));
    }

    /** The default value: the one given, or else the prior's median. */
    public double value() {
        return spec.value();
    }

    /** A copy with this prior, which calibration samples. */
    public Parameter prior(Distribution prior) {
        return new Parameter(spec.withPrior(prior));
    }

    /** The prior; a parameter without one is fixed. */
    public Optional<Distribution> prior() {
        return spec.prior();
    }

    /** A copy with no prior, fixed at this value. */
    public Parameter fixedAt(double value) {
        return new Parameter(spec.withPrior(Optional.empty())).value(value);
    }

    /** A copy with this unit, such as "per year". */
    public Parameter unit(String unit) {
        return new Parameter(spec.withUnit(unit));
    }

    /** The unit, or the empty text. */
    public String unit() {
        return spec.unit();
    }

    /** A copy with this meaning. */
    public Parameter description(String description) {
        return new Parameter(spec.withDescription(description));
    }

    /** The meaning, or the empty text. */
    public String description() {
        return spec.description();
    }

    /** A copy with this source. */
    public Parameter source(String source) {
        return new Parameter(spec.withSource(source));
    }

    /** Where the value comes from, or the empty text. */
    public String source() {
        return spec.source();
    }

    /** A copy marked as assumed, which reports show. */
    public Parameter assumed() {
        return new Parameter(spec.withAssumed(true));
    }

    /** Whether the value or prior is an assumption and not a sourced figure. */
    public boolean isAssumed() {
        return spec.assumed();
    }

    /** A copy that makes sense only between these inclusive bounds. A run with a value outside them fails. */
    public Parameter validBetween(double least, double most) {
        if (!(least <= most)) {
            throw new BadInputException("Parameter '" + name() + "' is valid from " + Problems.show(least) + " to "
                    + Problems.show(most) + ". Put the lower bound first.");
        }
        return new Parameter(spec.withLeast(least).withMost(most));
    }

    /** The least valid value, which may be minus infinity. */
    public double least() {
        return spec.least();
    }

    /** The greatest valid value, which may be infinity. */
    public double most() {
        return spec.most();
    }

    /** Why a value makes no sense for this parameter, if it does not. */
    public Optional<String> problemWith(double value) {
        return Double.isFinite(value) && value >= spec.least() && value <= spec.most()
                ? Optional.empty()
                : Optional.of(
                        "Parameter '" + name() + "' is " + Problems.show(value) + ". It must be a finite number from "
                                + Problems.show(spec.least()) + " to " + Problems.show(spec.most()) + ".");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter that && spec.equals(that.spec);
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
