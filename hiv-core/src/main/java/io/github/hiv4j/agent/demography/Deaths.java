package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Hazard;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;

/**
 * The step {@code deaths}: people die, and their ties end.
 *
 * @param ratePerYear the rate, which may differ by any attribute; the rates of independent causes add
 */
public record Deaths(Expression ratePerYear) implements Step {
    /** The same rate per year for everybody. */
    public static Deaths at(double ratePerYear) {
        return new Deaths(Expression.of(ratePerYear));
    }

    @Override
    public String name() {
        return "deaths";
    }

    @Override
    public Action bind(World world, Draws random) {
        Hazard hazard = world.hazard("death", ratePerYear);
        Counter deaths = world.counter("deaths");
        return () -> hazard.strike(random, person -> {
            deaths.record(person);
            world.agents().remove(person);
        });
    }
}
