package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** A step that moves people to a level of an attribute at a rate, such as into a high-risk spell. */
public final class Transition implements Step {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Group from;
    private final Dimension attribute;
    private final String level;
    private final Expression ratePerYear;

    private Transition(String name, Group from, Group to, Expression ratePerYear) {
        if (to.dimensions().size() != 1 || to.toCell().isEmpty()) {
            throw new BadInputException(
                    "The transition '" + name + "' leads to [" + to + "]. Give one level of one attribute.");
        }
        this.name = name;
        this.from = from;
        this.attribute = to.dimensions().get(0);
        this.level = to.toCell().orElseThrow().level(attribute);
        this.ratePerYear = ratePerYear;
    }

    /**
     * A move from a group to one level of one attribute.
     *
     * @param name the step's name, which is also that of its counter
     * @param ratePerYear the rate, which may differ by any attribute
     */
    public static Transition of(String name, Group from, Group to, Expression ratePerYear) {
        return new Transition(name, from, to, ratePerYear);
    }

    /** {@link #of(String, Group, Group, Expression)} with a plain number. */
    public static Transition of(String name, Group from, Group to, double ratePerYear) {
        return of(name, from, to, Expression.of(ratePerYear));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Action bind(World world, Draws random) {
        Levels column = world.agents().levels(attribute);
        int target = attribute.indexOf(level);
        Roster movers = world.roster(name, from.and(attribute.is(level).not()));
        Hazard hazard = world.hazard(name, ratePerYear);
        Counter counter = world.counter(name);
        return () -> hazard.strike(movers.refresh(), random, person -> {
            counter.record(person);
            column.set(person, target);
        });
    }
}
