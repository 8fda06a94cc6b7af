package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Leaves;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Refuses a change to a flow that would not move the people it says. A change is made to each of the flow's sizes, before
 * a size is shared among destinations. So one number given to five sizes is five times too many, and a number given to
 * one destination is cut to its share.
 */
final class FlowChange {
    /** One of a flow's sizes: a rule's, for the people at some levels. */
    private record Size(int rule, Cell levels) {}

    private final String flow;
    private final Change change;
    private final StateSpace space;
    private final IdentityHashMap<FlowRule, Integer> rules = new IdentityHashMap<>();

    FlowChange(String flow, Change change, StateSpace space) {
        this.flow = flow;
        this.change = change;
        this.space = space;
    }

    void check(List<Move> moves) {
        if (change.kind() != Change.Kind.MOVE) {
            checkQuotas(moves);
        }
        boolean zero = Inside.of(change.amount()) instanceof Leaves.Constant constant && constant.value == 0;
        if (change.kind() == Change.Kind.CAMPAIGN) {
            checkCampaign(moves);
        } else if (change.kind() == Change.Kind.MOVE) {
            checkMove(moves);
        } else if (change.kind() != Change.Kind.MULTIPLY && !zero) {
            checkPeople(moves);
        }
    }

    /** A change is made to a quota's number, and so to all who share it. */
    private void checkQuotas(List<Move> moves) {
        Map<Size, Boolean> changed = new HashMap<>();
        for (Move move : moves) {
            QuotaSpec quota = move.rule().quota().orElse(null);
            if (quota == null) {
                continue;
            }
            if (quota.withdrawsFor().isPresent()) {
                throw new BadInputException("'" + flow + "' takes whoever is beyond the quota of '"
                        + quota.withdrawsFor().get() + "'. Change that flow instead.");
            }
            boolean reached = change.where().contains(move.whereRead(space));
            if (!changed.computeIfAbsent(size(move), unused -> reached).equals(reached)
                    || (reached
                            && !change.amount().dimensions().stream()
                                    .allMatch(Inside.of(quota.number()).shape()::has))) {
                throw new BadInputException("'" + flow
                        + "' shares one number among many people, so it cannot change for only some of them. Give its quota by the "
                        + "same dimensions as the change, or name its weight with called(...) and change that.");
            }
        }
    }

    private void checkCampaign(List<Move> moves) {
        Map<Integer, Size> bySource = new HashMap<>();
        for (Move move : reached(moves)) {
            if (!move.rule().perHead()) {
                throw new BadInputException("A campaign adds to a rate, but '" + flow
                        + "' counts people a year. Add a number of people with add(...).");
            }
            Size size = size(move);
            if (!bySource.computeIfAbsent(move.source(), unused -> size).equals(size)) {
                throw new BadInputException("A campaign would add its rate to each of the ways in which '" + flow
                        + "' takes people from [" + space.states().get(move.source())
                        + "], and so reach too many. Declare one flow for it, with one rate.");
            }
        }
    }

    private void checkMove(List<Move> moves) {
        Map<Integer, Size> bySource = new HashMap<>();
        for (Move move : reached(moves)) {
            if (move.source() == Move.OUTSIDE) {
                throw new BadInputException(
                        "'" + flow
                                + "' brings people in from outside, so no share of them can be moved. Add people to it with add(...).");
            }
            Size size = size(move);
            if (!bySource.computeIfAbsent(move.source(), unused -> size).equals(size)) {
                throw new BadInputException(
                        "'" + flow + "' takes people from [" + space.states().get(move.source())
                                + "] in several ways, and each would move the whole share. Declare one flow for the move, with a rate of 0.");
            }
        }
        if (bySource.isEmpty()) {
            throw new BadInputException(
                    "'" + flow + "' takes nobody from [" + change.where() + "]. Check the move's where(...).");
        }
    }

    private void checkPeople(List<Move> moves) {
        Map<Size, Optional<Cell>> given = new HashMap<>();
        Map<Cell, Size> takers = new HashMap<>();
        Set<Object> units = new HashSet<>();
        for (Move move : reached(moves)) {
            units.add(move.rule()
                    .quota()
                    .filter(QuotaSpec::keeps)
                    .<Object>map(QuotaSpec::kind)
                    .orElse(move.rule().perHead()));
        }
        if (units.size() > 1) {
            throw new BadInputException("'" + flow + "' is partly a rate and partly people a year, so no one amount "
                    + "can be set or added to it. Multiply it, or narrow the change with where(...).");
        }
        for (Move move : moves) {
            if (move.rule().perHead()
                    || move.rule()
                            .quota()
                            .filter(quota -> quota.kind() == QuotaSpec.Kind.KEEP_SHARE)
                            .isPresent()) {
                continue;
            }
            Size size = size(move);
            Cell cell = move.whereRead(space);
            Optional<Cell> number = change.where().contains(cell)
                    ? Optional.of(part(cell, change.amount().dimensions()))
                    : Optional.empty();
            if (!given.computeIfAbsent(size, unused -> number).equals(number)) {
                throw new BadInputException(
                        "'" + flow + "' shares one total among several places, so people cannot be "
                                + "set or added for some of them. Multiply it for those, change the total, or declare a flow for them.");
            }
            if (number.isPresent()
                    && !takers.computeIfAbsent(number.get(), unused -> size).equals(size)) {
                throw new BadInputException("One number is set or added to '" + flow + "', which counts people apart "
                        + "for [" + takers.get(number.get()).levels() + "] and [" + size.levels()
                        + "], so each would get it all. "
                        + "Multiply it, give the amount by the same dimensions, or pick one with where(...).");
            }
        }
    }

    private List<Move> reached(List<Move> moves) {
        return moves.stream()
                .filter(move -> change.where().contains(move.whereRead(space)))
                .toList();
    }

    private Size size(Move move) {
        Cell cell = move.whereRead(space);
        return new Size(
                rules.computeIfAbsent(move.rule(), unused -> rules.size()),
                move.source() == Move.OUTSIDE || move.rule().quota().isPresent()
                        ? part(cell, move.rule().amount().orElseThrow().dimensions())
                        : cell);
    }

    private static Cell part(Cell cell, List<Dimension> dimensions) {
        Cell part = Cell.empty();
        for (Dimension dimension : dimensions) {
            part = cell.has(dimension.name()) ? part.with(dimension.name(), cell.level(dimension)) : part;
        }
        return part;
    }
}
