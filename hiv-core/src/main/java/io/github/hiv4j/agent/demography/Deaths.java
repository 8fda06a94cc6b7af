package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Hazard;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;

/** The step {@code deaths}: people die, and their ties end. It counts {@code deaths}. */
public final class Deaths implements Step {
    private static final long serialVersionUID = 1;

    private final Expression ratePerYear;

    private Deaths(Expression ratePerYear) {
        this.ratePerYear = ratePerYear;
    }

    /** Deaths at a rate per year, which may differ by any attribute. The rates of independent causes add. */
    public static Deaths at(Expression ratePerYear) {
        return new Deaths(ratePerYear);
    }

    /** {@link #at(Expression)} with a plain number. */
    public static Deaths at(double ratePerYear) {
        return at(Expression.of(ratePerYear));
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
