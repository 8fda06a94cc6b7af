package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.access.Lists;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Factors that one part of a model puts on the processes of others; 1 means no effect. Those of all parts multiply. */
public final class Effects {
    private enum Affected {
        INFECTIOUSNESS,
        SUSCEPTIBILITY,
        PROGRESSION,
        MORTALITY,
        ACQUISITION
    }

    private final Map<Affected, Expression> factors = new EnumMap<>(Affected.class);

    private final List<Expression> addedDeaths;

    private Effects(Function<Affected, Expression> factorOn) {
        this(factorOn, List.of());
    }

    private Effects(Function<Affected, Expression> factorOn, List<Expression> addedDeaths) {
        this.addedDeaths = addedDeaths;
        for (Affected process : Affected.values()) {
            factors.put(process, factorOn.apply(process));
        }
    }

    /** No effect on anything. */
    public static Effects none() {
        return new Effects(process -> Expression.of(1));
    }

    /** A factor on the risk of each act, by the levels of the infected person. */
    public static Effects onInfectiousness(Expression factor) {
        return on(Affected.INFECTIOUSNESS, factor);
    }

    /** A factor on the risk of each act, by the levels of the uninfected person. */
    public static Effects onSusceptibility(Expression factor) {
        return on(Affected.SUSCEPTIBILITY, factor);
    }

    /** A factor on the rate of leaving each stage of infection, the last of which ends in death. */
    public static Effects onProgression(Expression factor) {
        return on(Affected.PROGRESSION, factor);
    }

    /** A factor on the further rate of death from HIV within a stage. */
    public static Effects onMortality(Expression factor) {
        return on(Affected.MORTALITY, factor);
    }

    /** A factor on the whole rate of infection, by the levels of the uninfected person. */
    public static Effects onAcquisition(Expression factor) {
        return on(Affected.ACQUISITION, factor);
    }

    /** A rate per year of death from HIV that is added to the natural history's, and that no factor scales. */
    public static Effects addingDeaths(Expression perYear) {
        return new Effects(process -> Expression.of(1), List.of(perYear));
    }

    /** These effects and the other's together. */
    public Effects and(Effects other) {
        return new Effects(
                process -> get(process).times(other.get(process)), Lists.concat(addedDeaths, other.addedDeaths));
    }

    /** The rates given to {@link #addingDeaths}. */
    public List<Expression> addedDeaths() {
        return List.copyOf(addedDeaths);
    }

    /** The product of the factors given to {@link #onInfectiousness}. */
    public Expression infectiousness() {
        return get(Affected.INFECTIOUSNESS);
    }

    /** The product of the factors given to {@link #onSusceptibility}. */
    public Expression susceptibility() {
        return get(Affected.SUSCEPTIBILITY);
    }

    /** The product of the factors given to {@link #onProgression}. */
    public Expression progression() {
        return get(Affected.PROGRESSION);
    }

    /** The product of the factors given to {@link #onMortality}. */
    public Expression mortality() {
        return get(Affected.MORTALITY);
    }

    /** The product of the factors given to {@link #onAcquisition}. */
    public Expression acquisition() {
        return get(Affected.ACQUISITION);
    }

    private static Effects on(Affected affected, Expression factor) {
        return new Effects(process -> process == affected ? factor : Expression.of(1));
    }

    private Expression get(Affected process) {
        return Objects.requireNonNull(factors.get(process));
    }
}
