package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Interrupts;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One way from a state to another, before its size is known.
 *
 * @param source the state left, or {@link #OUTSIDE}
 * @param destination the state entered, {@link #OUTSIDE}, or {@link #NOWHERE} for one that does not exist
 * @param levels the source's levels with those of the destination laid over them
 * @param share its branch's share of the rule, read at the source
 * @param splits the factors that give its share of the branch, read at those levels
 */
public record Move(
        FlowRule rule, int source, int destination, Cell levels, Optional<Expression> share, List<Expression> splits) {
    public static final int OUTSIDE = -1;
    static final int NOWHERE = -2;

    /** Every move of a rule. */
    static List<Move> of(FlowRule rule, StateSpace space) {
        String name = "Flow '" + rule.name() + "'";
        if (rule.amount().isEmpty()) {
            throw new BadInputException(name + " has no size. Give it rate(...) or people(...).");
        }
        if (rule.source().isEmpty()
                && (rule.perHead() || rule.along().isPresent() || !rule.across().isEmpty())) {
            throw new BadInputException(name + " has no source. Give it from(...), or for entry use people(...).");
        }
        int[] sources = rule.source().isPresent() ? space.select(rule.source().get()) : new int[] {OUTSIDE};
        if (sources.length == 0) {
            throw new BadInputException(
                    name + " comes from [" + rule.source().get() + "], and no state is in that group.");
        }
        if (rule.arriving()) {
            return arrivals(rule, sources, space);
        }
        List<Move> moves = new ArrayList<>();
        for (FlowRule.Branch branch : rule.branches()) {
            Interrupts.check();
            new Destinations(rule, branch, space).addMoves(sources, moves);
        }
        if (moves.isEmpty()) {
            throw new BadInputException(name + " leads everybody to where they already are. Check its to(...).");
        }
        return moves;
    }

    private static List<Move> arrivals(FlowRule rule, int[] residents, StateSpace space) {
        FlowRule.Branch branch = rule.branches().get(0);
        if (branch.to().isPresent()
                || !branch.splits().isEmpty()
                || rule.along().isPresent()
                || !rule.across().isEmpty()) {
            throw new BadInputException("Flow '" + rule.name()
                    + "' has arrivingLike(...), which says where people go. Remove its other destinations.");
        }
        if (!rule.perHead() && rule.quota().isEmpty()) {
            throw new BadInputException(
                    "Flow '" + rule.name()
                            + "' has arrivingLike(...), so its people are shared among the residents. Give them as people(Quota.perYear(...)).");
        }
        return Arrays.stream(residents)
                .mapToObj(
                        state -> new Move(rule, OUTSIDE, state, space.states().get(state), Optional.empty(), List.of()))
                .toList();
    }

    /** The state whose people a rate is for: the source, or the residents whom arrivals are like. */
    int counted() {
        return rule.arriving() ? destination : source;
    }

    /** The levels at which the size is read: the source's, with the destination's under their own names. */
    Cell whereRead(StateSpace space) {
        if (source == OUTSIDE) {
            return levels;
        }
        Cell cell = space.states().get(source);
        for (Dimension dimension : rule.across()) {
            cell = cell.with(dimension.destination().name(), levels.level(dimension));
        }
        return cell;
    }
}
