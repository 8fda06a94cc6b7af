package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.driver.Dynamics;
import io.github.hiv4j.internal.equations.Resolution;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Sections;
import java.io.Serializable;

/**
 * How a stochastic run moves on.
 *
 * @param mostExactEvents a step in which no more events than this are expected takes them one by one
 * @param stepsPerYear the fewest steps in a year
 * @param adaptive whether steps shorten where rates are fast or change fast
 * @param peoplePerUnit how many people a count of 1 in the model stands for
 */
public record Stepping(double mostExactEvents, int stepsPerYear, boolean adaptive, double peoplePerUnit)
        implements Dynamics, Serializable {
    /** Exact where that costs little more than a leap. */
    public static final Stepping AUTOMATIC = new Stepping(16, 24, true, 1);

    @Override
    public Plan compile(Sections sections) {
        Reactions reactions = new Reactions(sections, this);
        return new Plan(sections, reactions.sections, reactions, true);
    }

    /** Fixed leaps must be shorter than any stay. */
    @Override
    public Resolution resolution() {
        return new Resolution(adaptive ? Double.POSITIVE_INFINITY : 0.9 * stepsPerYear, !adaptive, 1 / peoplePerUnit);
    }

    /** Scenarios share their history through their random numbers instead. */
    @Override
    public boolean branches() {
        return false;
    }
}
