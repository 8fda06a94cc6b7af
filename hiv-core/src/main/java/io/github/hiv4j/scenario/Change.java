package io.github.hiv4j.scenario;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.formula.Digest;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One change that a scenario makes, as simulators read it.
 *
 * @param kind what is done
 * @param target the name of what is changed; for a block, a partnership, or the empty text for all of them
 * @param amount the new value, the factor or the addition
 * @param where whom it applies to; for a block, who would be infected
 * @param source for a block, who would transmit
 * @param window when it acts
 */
public record Change(Kind kind, String target, Expression amount, Group where, Group source, Window window)
        implements Serializable {
    /** What a change does. */
    public enum Kind {
        /** Replaces the value. */
        SET,
        /** Scales the value. */
        MULTIPLY,
        /** Adds to the value. */
        ADD,
        /** Adds to the rate of a flow, so as to reach a share of its people. */
        CAMPAIGN,
        /** Stops transmission along a route. */
        BLOCK,
        /** Moves a share of people along a flow, at the instant when it starts. */
        MOVE
    }

    Change with(Group people, Window when) {
        return new Change(kind, target, amount, people, source, when);
    }

    /** A short text that differs when the change does, by which stored work knows its scenario. */
    public String fingerprint() {
        List<String> times = Stream.of(window.from(), window.until(), window.rampYears())
                .map(Double::toHexString)
                .toList();
        List<String> parameters =
                amount.parameters().stream().map(Parameter::name).toList();
        return Digest.of(List.of(
                        kind,
                        target,
                        where,
                        source,
                        times,
                        amount.dimensions(),
                        parameters,
                        Digest.values(Inside.of(amount)))
                .toString());
    }

    /** What a value becomes through time, for somebody to whom the change applies. */
    public Expression apply(Expression value) {
        Expression strength = window.strength();
        return switch (kind) {
            case SET -> value.times(strength.complement()).plus(amount.times(strength));
            case MULTIPLY, BLOCK -> value.times(strength.complement().plus(amount.times(strength)));
            case ADD, CAMPAIGN -> value.plus(amount.times(strength));
            case MOVE -> value;
        };
    }
}
