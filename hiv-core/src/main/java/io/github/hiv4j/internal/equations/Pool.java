package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.bands.Bands;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The people who share one number of a quota.
 *
 * @param id its place among all the model's pools
 * @param cell its levels of the dimensions that the number varies by
 * @param eligible the states of those who could move
 * @param kept the states that count towards a number that is kept
 * @param whole the states of which a share is kept
 */
record Pool(int id, FlowRule rule, Cell cell, List<Move> moves, BitSet eligible, BitSet kept, BitSet whole) {
    /** The pools of a rule that has a quota, numbered on from {@code firstId}. */
    static List<Pool> of(FlowRule rule, List<Move> moves, StateSpace space, int firstId) {
        QuotaSpec quota = rule.quota().orElseThrow();
        String name = "Flow '" + rule.name() + "'";
        if (!rule.across().isEmpty()) {
            throw new BadInputException(
                    name + " has a quota, which across(...) would give to every destination. Use split(...).");
        }
        Shape by = Inside.of(quota.number()).shape();
        by.dimensions().forEach(dimension -> Shape.requireSameLevels(space.known(dimension), dimension));
        List<Pool> pools = new ArrayList<>();
        for (Cell cell : Cell.all(by.dimensions())) {
            pools.add(new Pool(
                    firstId + pools.size(), rule, cell, new ArrayList<>(), new BitSet(), new BitSet(), new BitSet()));
        }
        IntFunction<Pool> poolOf = state -> {
            Cell levels = space.states().get(state);
            if (!by.isWithin(levels)) {
                throw new BadInputException(
                        name + " has a quota by " + by.dimensions() + ", but counts people who have " + "only "
                                + levels.dimensions() + ". Narrow its groups, or give the number by fewer dimensions.");
            }
            return pools.get(by.index(levels));
        };
        for (Move move : moves) {
            Pool pool = poolOf.apply(move.counted());
            pool.moves.add(move);
            pool.eligible.set(move.counted());
        }
        for (int state : quota.keeps() ? space.select(quota.kept()) : new int[0]) {
            poolOf.apply(state).kept.set(state);
        }
        for (int state : quota.kind() == QuotaSpec.Kind.KEEP_SHARE ? space.select(quota.whole()) : new int[0]) {
            poolOf.apply(state).whole.set(state);
        }
        for (Group first : quota.priority()) {
            space.check(first);
            if (moves.stream().noneMatch(move -> first.contains(space.states().get(move.counted())))) {
                throw new BadInputException(name + " gives priority to [" + first
                        + "], and none of them can move in it. Check its from(...), or leave that group out.");
            }
        }
        if (quota.keeps()) {
            pools.forEach(pool -> pool.requireMovesToCount(space));
        }
        return pools;
    }

    QuotaSpec quota() {
        return rule.quota().orElseThrow();
    }

    /** Who they are, for a message. */
    String describe() {
        Group people = quota().keeps() ? quota().kept() : rule.source().orElseThrow();
        String levels = cell.dimensions().isEmpty() ? "" : "; " + cell;
        return Bands.shortened("[" + (people.isAll() && !levels.isEmpty() ? cell : people + levels) + "]");
    }

    /** Each person who moves must change the number kept by one. */
    private void requireMovesToCount(StateSpace space) {
        boolean withdraws = quota().withdrawsFor().isPresent();
        String start = "Flow '" + quota().withdrawsFor().orElse(rule.name()) + "' keeps people in " + describe();
        for (Move move : moves) {
            if (move.destination() == Move.NOWHERE) {
                continue;
            }
            boolean arrives = move.destination() >= 0 && kept.get(move.destination());
            String to =
                    move.destination() < 0 ? "outside" : "[" + space.states().get(move.destination()) + "]";
            String from = "[" + space.states().get(move.counted()) + "]";
            if (withdraws && arrives) {
                throw new BadInputException(
                        start + ", but withdraws them to " + to + ", where they still count. Name a place outside it.");
            } else if (!withdraws && !arrives) {
                throw new BadInputException(
                        start + ", but leads from " + from + " to " + to + ", where they do not count. Narrow its "
                                + "from(...), check its to(...), or widen the group that is kept.");
            } else if (!withdraws && move.source() >= 0 && kept.get(move.source())) {
                throw new BadInputException(
                        start + ", but takes them from " + from + ", where they count already. Narrow its from(...).");
            } else if (quota().kind() == QuotaSpec.Kind.KEEP_SHARE
                    && !(inWhole(move.source()) && inWhole(move.destination()))) {
                throw new BadInputException(
                        start + " as a share of [" + quota().whole() + "], but moves them between " + from + " and "
                                + to + ", which are not both part of that whole. Narrow the flow, or widen the whole.");
            }
        }
    }

    private boolean inWhole(int state) {
        return state >= 0 && whole.get(state);
    }
}
