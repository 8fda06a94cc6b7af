package io.github.hiv4j.economics;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/**
 * A running total of amounts that attach to states and flows: money, or years of healthy life lost. Make
 * {@link #total()} an output of the model, and the solver integrates it with everything else. An amount may have
 * dimensions, change with time, or be a parameter with a prior. Each method returns a changed copy.
 */
public final class Ledger implements Serializable {
    private static final long serialVersionUID = 1;

    private final double start;
    private final Expression discountRate;
    private final Expression yearly;

    private Ledger(double start, Expression discountRate, Expression yearly) {
        this.start = start;
        this.discountRate = discountRate;
        this.yearly = yearly;
    }

    /** An empty, undiscounted ledger that counts from this calendar year on, and discounts to it. */
    public static Ledger from(double year) {
        if (!Double.isFinite(year)) {
            throw new BadInputException("A ledger starts at " + year + ". Give a finite year.");
        }
        return new Ledger(year, Expression.of(0), Expression.of(0));
    }

    /** Discounts at this share a year: at 0.03, an amount t years after the start is divided by 1.03 to the power t. */
    public Ledger discountedAt(double rate) {
        if (!(rate >= 0 && rate < 1)) {
            throw new BadInputException(
                    "The discount rate is " + Problems.show(rate) + ". Give a share from 0 to below 1: 3% is 0.03.");
        }
        return new Ledger(start, Expression.of(rate), yearly);
    }

    /** Discounts at a yearly share that is a parameter. */
    public Ledger discountedAt(Parameter rate) {
        return new Ledger(start, rate.checkedAsProbability("the discount rate"), yearly);
    }

    /** Adds an amount for each year that a person spends in a group: a year of ART, or a disability weight. */
    public Ledger perPersonYear(Group group, double amount) {
        return perPersonYear(group, finite(amount));
    }

    /** Adds an amount for each year that a person spends in a group. All of the group must have its dimensions. */
    public Ledger perPersonYear(Group group, Expression amount) {
        return perHead(by -> People.in(group, by), amount);
    }

    /** Adds an amount for each person who passes through a flow: a diagnosis, or the years that a death takes. */
    public Ledger perEvent(String flow, double amount) {
        return perEvent(flow, Group.all(), finite(amount));
    }

    /** Adds an amount for each person who passes through a flow. */
    public Ledger perEvent(String flow, Expression amount) {
        return perEvent(flow, Group.all(), amount);
    }

    /** Adds an amount for each person who passes through a flow from a group. All of them must have its dimensions. */
    public Ledger perEvent(String flow, Group from, Expression amount) {
        return perHead(by -> People.moving(flow, from, by), amount);
    }

    /** Adds an amount each year, whoever is served. */
    public Ledger perYear(double amount) {
        return perYear(finite(amount));
    }

    /** Adds an amount each year, summed over any dimensions that it has. */
    public Ledger perYear(Expression amount) {
        return new Ledger(start, discountRate, yearly.plus(amount.sum(amount.dimensions())));
    }

    /** The discounted total from the ledger's start to the time at which it is read. */
    public Expression total() {
        Expression discount = Expression.time()
                .minus(start)
                .times(discountRate.log1p().unaryMinus())
                .exp();
        return yearly.times(discount).from(start).cumulative();
    }

    private Ledger perHead(Function<Dimension[], Expression> count, Expression amount) {
        List<Dimension> by = amount.dimensions();
        Expression people = count.apply(by.toArray(Dimension[]::new));
        if (by.isEmpty()) {
            return perYear(people.times(amount));
        }
        // A count by a dimension leaves out those who lack it, who would then cost nothing.
        Expression everybody = count.apply(new Dimension[0]);
        Expression missed = everybody.minus(people.sum(by)).div(everybody.max(1));
        String what = "the share of a ledger's people who lack one of " + by
                + ", by which its amount varies (narrow their group),";
        return perYear(people.times(amount).sum(by).checking(missed, -1e-9, 1e-9, what));
    }

    private static Expression finite(double amount) {
        if (!Double.isFinite(amount)) {
            throw new BadInputException("A ledger has an amount of " + amount + ". Give a finite number.");
        }
        return Expression.of(amount);
    }
}
