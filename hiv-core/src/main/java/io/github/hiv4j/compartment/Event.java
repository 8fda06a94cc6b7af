package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.ImmutableFlowSpec;
import java.util.Optional;

/**
 * A movement of people at one instant, such as seeding. Outputs at that instant are read after it. It is not a flow: counts
 * of flows leave it out, and scenarios reach it only through its parameters and named quantities.
 */
public final class Event extends Opaque<FlowSpec> {
    private static final long serialVersionUID = 1;

    private Event(FlowSpec spec) {
        super(spec);
    }

    /** At a calendar year, moves people as the flow says: its rate is the share who move, its people their number. */
    public static Event at(double year, Flow movement) {
        return at(Expression.of(year), movement);
    }

    /** The same, at a time that may depend on parameters. A run that starts after it fails. */
    public static Event at(Expression year, Flow movement) {
        return new Event(ImmutableFlowSpec.of(Inside.of(movement).rules(), Optional.of(year)));
    }
}
