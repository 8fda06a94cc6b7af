package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;

/** Rates per year, from the other ways in which they are reported. */
public final class Rate {
    private static final String DURATION = "a mean duration";

    private Rate() {}

    /** The rate of leaving a state that lasts this many years on average. */
    public static Expression meanYears(double years) {
        return meanYears(Expression.of(years));
    }

    /** The rate of leaving a state that lasts this many years on average. */
    public static Expression meanYears(Expression years) {
        return Expression.of(1).div(years).checkedAsRate("the rate from " + DURATION);
    }

    /** The rate of leaving a state that lasts this many months on average. */
    public static Expression meanMonths(double months) {
        return meanYears(months / 12);
    }

    /** The rate of leaving a state that lasts this many months on average. */
    public static Expression meanMonths(Expression months) {
        return meanYears(months.div(12));
    }

    /** The rate at which an event has this probability, below 1, of happening within so many years. */
    public static Expression fromProbability(double probability, double years) {
        return fromProbability(Expression.of(probability), years);
    }

    /** The rate at which an event has this probability, below 1, of happening within so many years. */
    public static Expression fromProbability(Expression probability, double years) {
        if (!(years > 0)) {
            throw new BadInputException(
                    "A probability is given over " + Problems.show(years) + " years. Make the period positive.");
        }
        return probability
                .checkedAsProbability("the probability behind a rate")
                .unaryMinus()
                .log1p()
                .div(-years);
    }
}
