package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Levels;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/**
 * A step that moves people to a level of an attribute at a rate, such as into a high-risk spell.
 *
 * @param name the step's name, which is also that of its counter
 * @param from who can move
 * @param attribute the attribute that changes
 * @param level the level that they move to
 * @param ratePerYear the rate, which may differ by any attribute
 */
public record Transition(String name, Group from, Dimension attribute, String level, Expression ratePerYear)
        implements Step {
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
