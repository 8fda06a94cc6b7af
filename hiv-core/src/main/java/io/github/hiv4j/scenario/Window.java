package io.github.hiv4j.scenario;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.io.Serializable;

/**
 * When a change acts.
 *
 * @param from the calendar year at which it starts; minus infinity for the whole run
 * @param until the calendar year at which it has ended; infinity for never
 * @param rampYears how long it takes to rise in a straight line to full strength; 0 for at once
 */
public record Window(double from, double until, double rampYears) implements Serializable {
    static final Window ALWAYS = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    /** Refuses a window that ends before it starts, and a ramp with no start. */
    public Window {
        if (!(from < until)) {
            throw new BadInputException("A scenario runs from " + Problems.show(from) + " until " + Problems.show(until)
                    + ". It must end after it starts.");
        }
        if (!(rampYears >= 0 && Double.isFinite(rampYears)) || (rampYears > 0 && Double.isInfinite(from))) {
            throw new BadInputException("A scenario ramps over " + Problems.show(rampYears)
                    + " years. Give from(year) first, and then a length that is not negative.");
        }
    }

    /** The strength of the change through time, from 0 to 1. */
    public Expression strength() {
        Expression rise = rampYears == 0
                ? Expression.of(1).from(from)
                : Series.linear().at(from, 0).at(from + rampYears, 1);
        return rise.times(Expression.of(1).from(until).complement());
    }
}
