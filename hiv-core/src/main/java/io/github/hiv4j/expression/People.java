package io.github.hiv4j.expression;

import io.github.hiv4j.internal.formula.Tally;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.Route;
import java.util.List;

/**
 * Counts of people, as expressions. Each is a total, or an array over the dimensions that are asked for. The flow of a
 * recurring event counts as the people whom it would move now, times its steps a year; a total over time counts those
 * whom it did move.
 */
public final class People {
    private People() {}

    /** The number of people alive. */
    public static Expression all(Dimension... by) {
        return in(Group.all(), by);
    }

    /** The number of people in a group or compartment. Those who lack one of the dimensions are left out. */
    public static Expression in(Group group, Dimension... by) {
        return in(group, List.of(by));
    }

    /** The number of people in a group or compartment. Those who lack one of the dimensions are left out. */
    public static Expression in(Group group, List<Dimension> by) {
        return new Expression(new Tally(Tally.Kind.PEOPLE, Route.any().from(group), by));
    }

    /** The share of a group who are also in another; 0 while the group is empty. */
    public static Expression share(Group part, Group whole) {
        return in(part.and(whole)).ratio(in(whole));
    }

    /** People a year in a flow, who come from a group. Those who enter from outside are placed where they arrive. */
    public static Expression moving(String flow, Group from, Dimension... by) {
        return moving(flow, from, Group.all(), by);
    }

    /** People a year in a flow, who come from one group and go to another. The dimensions are those of the origin. */
    public static Expression moving(String flow, Group from, Group to, Dimension... by) {
        return new Expression(new Tally(Tally.Kind.FLOW, new Route(from, to, List.of(flow)), List.of(by)));
    }

    /** People a year who move from one group to another, in whatever flow. */
    public static Expression moving(Group from, Group to) {
        return new Expression(new Tally(Tally.Kind.FLOW, Route.any().from(from).to(to), List.of()));
    }

    /**
     * The people by whom a flow with a quota is behind: for so many a year, all that it has missed since the start; for a
     * number kept, those who are missing now. The dimensions are among those of its number.
     */
    public static Expression shortfall(String flow, Dimension... by) {
        return Expression.quantity(flow + ".shortfall", by);
    }

    /**
     * People infected a year along a route. Over routes that do not overlap and cover everything, these add up to all
     * the infections in partnerships.
     */
    public static Expression infected(Route route) {
        return new Expression(new Tally(Tally.Kind.INFECTIONS, route, List.of()));
    }
}
