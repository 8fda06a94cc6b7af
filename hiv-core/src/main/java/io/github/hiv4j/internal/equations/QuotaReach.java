package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Refuses a quota for people who can never exist, whatever the parameters and the scenario. */
final class QuotaReach {
    private QuotaReach() {}

    /** @param possible the moves of flows that can ever carry anybody */
    static void check(Structure structure, List<Move> possible, Problems problems) {
        BitSet all = new BitSet();
        all.set(0, structure.catalogue.parameters.size());
        ModelScope scope = new ModelScope(structure, Scenario.base(), all, Map.of(), Resolution.ADAPTIVE);
        List<Move> moves = new ArrayList<>(possible);
        structure.events.forEach(moves::addAll);
        BitSet reached = reached(new InitialState(structure.catalogue, scope, new Problems()).nodes(), moves);
        for (String flow : structure.flows.keySet()) {
            structure.pools(flow).stream()
                    .filter(pool -> pool.quota().withdrawsFor().isEmpty())
                    .filter(pool -> !scope.quotas.number(pool).is(0))
                    // A share of nobody asks for nobody.
                    .filter(pool -> pool.quota().kind() != QuotaSpec.Kind.KEEP_SHARE
                            || pool.cell().dimensions().isEmpty()
                            || pool.whole().intersects(reached))
                    .filter(pool -> pool.eligible().stream()
                            .noneMatch(state -> reached.get(state)
                                    && !scope.quotas.weight(pool, state).is(0)))
                    .findFirst()
                    .ifPresent(pool -> problems.add("Flow '" + flow + "' has a quota for " + pool.describe() + ", but "
                            + reason(pool, reached)));
        }
    }

    private static String reason(Pool pool, BitSet reached) {
        if (pool.eligible().isEmpty()) {
            return "none of them is in its from(...). Make the number 0 there with onlyIn(...), or widen the flow.";
        }
        return pool.eligible().intersects(reached)
                ? "all who could move have a weight of 0. Give some a weight, or make the number 0 there."
                : "nobody starts in the states that it takes from, and no flow or event leads to them. Give them "
                        + "people, or make the number 0 there.";
    }

    private static BitSet reached(List<Node> initial, List<Move> moves) {
        Map<Integer, List<Integer>> next = new HashMap<>();
        for (Move move : moves) {
            if (move.destination() >= 0) {
                next.computeIfAbsent(move.counted(), unused -> new ArrayList<>())
                        .add(move.destination());
            }
        }
        Deque<Integer> waiting = new ArrayDeque<>(next.getOrDefault(Move.OUTSIDE, List.of()));
        IntStream.range(0, initial.size())
                .filter(state -> !initial.get(state).is(0))
                .forEach(waiting::add);
        BitSet reached = new BitSet();
        while (!waiting.isEmpty()) {
            int state = waiting.pop();
            if (!reached.get(state)) {
                reached.set(state);
                waiting.addAll(next.getOrDefault(state, List.of()));
            }
        }
        return reached;
    }
}
