package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.ImmutableFlowSpec;
import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.definition.StepSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A movement of people at an instant, once or again and again. It is said with flows, whose {@code rate} is then the
 * share who move and whose {@code people} is their number. Events at one time happen in the order of their declaration.
 * Each setter returns a changed copy.
 */
public final class Event extends Opaque<Serializable> {
    private static final long serialVersionUID = 1;
    private static final double SHORTEST_PERIOD = 1e-3;

    private Event(Serializable spec) {
        super(spec);
    }

    /**
     * Once, at a calendar year, as in seeding. Outputs at that instant are read after it. Counts of flows leave it out,
     * and scenarios reach it only through its parameters and named quantities.
     */
    public static Event at(double year, Flow movement) {
        return at(Expression.of(year), movement);
    }

    /** The same, at a time that may depend on parameters. A run that starts after it fails. */
    public static Event at(Expression year, Flow movement) {
        return new Event(ImmutableFlowSpec.of(Inside.of(movement).rules(), Optional.of(year)));
    }

    /**
     * A discrete step, taken every so many years from each 1 January on: 1 is yearly and 0.1 is ten times a year. Its flows
     * move people together, all from the state just before it. They are counted, and changed by scenarios, as any others
     * are. A step opens its period: outputs at that instant are read before it, and it uses the values from then on.
     */
    public static Event every(double years, Flow... movements) {
        if (movements.length == 0) {
            throw new BadInputException("A recurring event has no flow. Give it one or more.");
        }
        if (!(years >= SHORTEST_PERIOD && Double.isFinite(years))) {
            throw new BadInputException("'" + movements[0].name() + "' recurs every " + Problems.show(years)
                    + " years. Give a finite time of at least " + SHORTEST_PERIOD + ", or make it a continuous flow.");
        }
        List<FlowSpec> flows = Stream.of(movements).<FlowSpec>map(Inside::of).toList();
        return new Event(
                new StepSpec(flows, new Recurrence(years, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
    }

    /** A recurring event first happens at this calendar year, and its periods are counted from then. */
    public Event from(double year) {
        return during(finite(year), step().times().until());
    }

    /** A recurring event does not happen at or after this calendar year. */
    public Event until(double year) {
        return during(step().times().from(), finite(year));
    }

    private Event during(double from, double until) {
        if (from >= until) {
            throw new BadInputException("'" + step().names().get(0) + "' recurs from " + Problems.show(from) + " until "
                    + Problems.show(until) + ". It must end after it starts.");
        }
        return new Event(
                new StepSpec(step().flows(), new Recurrence(step().times().period(), from, until)));
    }

    private double finite(double year) {
        if (!Double.isFinite(year)) {
            throw new BadInputException(
                    "'" + step().names().get(0) + "' starts or ends at " + year + ". Give a calendar year.");
        }
        return year;
    }

    private StepSpec step() {
        if (Inside.of(this) instanceof StepSpec step) {
            return step;
        }
        throw new BadInputException("The event '" + ((FlowSpec) Inside.of(this)).name()
                + "' happens once, so it has no start or end. Declare one that recurs with Event.every(...).");
    }
}
