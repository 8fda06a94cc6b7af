package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.ImmutableBranch;
import io.github.hiv4j.internal.definition.ImmutableFlowRule;
import io.github.hiv4j.internal.definition.ImmutableFlowSpec;
import io.github.hiv4j.internal.definition.Split;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;
import java.util.Optional;

/**
 * A named movement of people. They keep every level that the flow does not change. With no {@code to} they leave the
 * model, and with no {@code from} they enter it. Each setter returns a changed copy.
 */
public final class Flow extends Opaque<FlowSpec> {
    private static final long serialVersionUID = 1;

    private Flow(List<FlowRule> rules) {
        super(ImmutableFlowSpec.of(rules, Optional.empty()));
    }

    /** A flow that still needs its ends and its size. */
    public static Flow named(String name) {
        return new Flow(List.of(FlowRule.named(name)));
    }

    /** The name, by which scenarios change it. Its running total is the output {@code cum_}<i>name</i>. */
    public String name() {
        return Inside.of(this).name();
    }

    /** Who can move. */
    public Flow from(Group people) {
        return with(rule().withSource(people).withArriving(false));
    }

    /** Who can move: the people at these levels. */
    public Flow from(Enum<?>... levels) {
        return from(Group.of(levels));
    }

    /**
     * People enter from outside, into each state of a group in proportion to those who are in it, as migrants who are like
     * the residents do. It takes the place of {@code from} and {@code to}. Give it a rate per resident, or a {@link Quota}.
     */
    public Flow arrivingLike(Group residents) {
        return with(rule().withSource(residents).withArriving(true));
    }

    /** Where they go: a compartment, one level of some dimensions, or both. */
    public Flow to(Group place) {
        return branch(place, Optional.empty());
    }

    /** Where they go: one level of some dimensions. */
    public Flow to(Enum<?>... levels) {
        return to(Group.of(levels));
    }

    /** Where a share of them go. Call it once for each place; the shares must sum to 1. */
    public Flow to(Group place, Expression share) {
        return branch(place, Optional.of(share.checkedAsProbability("a share of '" + name() + "'")));
    }

    /** {@link #to(Group, Expression)} with a plain number. */
    public Flow to(Group place, double share) {
        return to(place, Expression.of(share));
    }

    /** They move to the next level of a dimension, as in ageing. Those at its last level stay. */
    public Flow along(Dimension dimension) {
        return with(rule().withAlong(dimension));
    }

    /** They move to every other level of these dimensions. The rate may vary by each one's {@code destination()}. */
    public Flow across(Dimension... dimensions) {
        return with(rule().withAcross(dimensions));
    }

    /** Those going to the latest place spread over some dimensions, by shares read at where they arrive. */
    public Flow split(Expression shares, Dimension... over) {
        FlowRule.Branch last = Lists.last(rule().branches());
        String what = "the shares of '" + name() + "' by " + List.of(over);
        Split split = new Split(shares.checkedAsShares(what, List.of(over)), List.of(over));
        FlowRule.Branch divided = ImmutableBranch.of(last.to(), last.share(), Lists.plus(last.splits(), split));
        return with(rule().withBranches(Lists.withLast(rule().branches(), divided)));
    }

    /** The rate per person per year. */
    public Flow rate(double perYear) {
        return rate(Expression.of(perYear));
    }

    /** The rate per person per year, read at the levels of the person who would move. */
    public Flow rate(Expression perYear) {
        return with(rule().withAmount(perYear).withPerHead(true).withQuota(Optional.empty()));
    }

    /** People a year; see {@link #people(Expression)}. */
    public Flow people(double perYear) {
        return people(Expression.of(perYear));
    }

    /**
     * People a year. From outside, that many enter at each cell of the expression's dimensions. From a group, it needs
     * a number for each state, and that many leave however few are there. To share out a total, use
     * {@link #people(Quota)}.
     */
    public Flow people(Expression perYear) {
        return with(rule().withAmount(perYear).withPerHead(false).withQuota(Optional.empty()));
    }

    /** A number of people that all who could move share, and that never takes more than there are. */
    public Flow people(Quota quota) {
        return with(
                rule().withAmount(Inside.of(quota).number()).withPerHead(false).withQuota(Inside.of(quota)));
    }

    /** Starts another rule of the same flow, with its own ends and size. */
    public Flow and() {
        return new Flow(Lists.plus(Inside.of(this).rules(), FlowRule.named(name())));
    }

    private Flow branch(Group place, Optional<Expression> share) {
        List<FlowRule.Branch> branches = rule().branches();
        FlowRule.Branch last = Lists.last(branches);
        if (last.to().isEmpty()) {
            return with(rule().withBranches(ImmutableBranch.of(Optional.of(place), share, last.splits())));
        }
        if (share.isEmpty() || last.share().isEmpty()) {
            throw new BadInputException(
                    "Flow '" + name() + "' leads to several places. Give each a share, with to(place, share).");
        }
        return with(
                rule().withBranches(Lists.plus(branches, ImmutableBranch.of(Optional.of(place), share, List.of()))));
    }

    private ImmutableFlowRule rule() {
        return ImmutableFlowRule.copyOf(Lists.last(Inside.of(this).rules()));
    }

    private Flow with(FlowRule rule) {
        return new Flow(Lists.withLast(Inside.of(this).rules(), rule));
    }
}
