package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What transfers do to each state: its inflows and one summed outflow, so that it is written once. States that feed it
 * at the same rate are added up first, where that saves work.
 */
final class NetChange {
    private NetChange() {}

    /** @param withStart whether the people already there are included */
    static List<Node> of(Graph graph, int people, List<Transfer> transfers, boolean withStart) {
        List<List<Node>> terms = new ArrayList<>();
        List<List<Transfer>> perHead = new ArrayList<>();
        for (int state = 0; state < people; state++) {
            terms.add(new ArrayList<>());
            perHead.add(new ArrayList<>());
        }
        for (Transfer transfer : transfers) {
            for (int end : new int[] {transfer.source(), transfer.destination()}) {
                if (end != Move.OUTSIDE && transfer.perHead()) {
                    perHead.get(end).add(transfer);
                } else if (end != Move.OUTSIDE) {
                    terms.get(end).add(signed(graph, transfer, end));
                }
            }
        }
        Map<List<Node>, List<Inflow>> bySources = new LinkedHashMap<>();
        for (int state = 0; state < people; state++) {
            Map<Integer, List<Node>> rates = new TreeMap<>();
            rates.put(state, new ArrayList<>(withStart ? List.of(graph.one()) : List.of()));
            for (Transfer transfer : perHead.get(state)) {
                listAt(rates, transfer.source()).add(signed(graph, transfer, state));
            }
            Map<Node, List<Node>> sourcesByRate = new LinkedHashMap<>();
            for (Map.Entry<Integer, List<Node>> from : rates.entrySet()) {
                listAt(sourcesByRate, graph.sum(from.getValue())).add(graph.state(from.getKey()));
            }
            for (Map.Entry<Node, List<Node>> alike : sourcesByRate.entrySet()) {
                if (alike.getValue().size() == 1 || alike.getKey().is(1)) {
                    addEach(graph, alike.getKey(), alike.getValue(), terms.get(state));
                } else {
                    listAt(bySources, alike.getValue()).add(new Inflow(alike.getKey(), terms.get(state)));
                }
            }
        }
        for (Map.Entry<List<Node>, List<Inflow>> entry : bySources.entrySet()) {
            List<Node> sources = entry.getKey();
            int uses = entry.getValue().size();
            // Reads and writes: a rate and a state for each source, or one sum and then a rate and that sum.
            boolean pooled = sources.size() + 1 + 2 * uses < 2 * sources.size() * uses;
            for (Inflow inflow : entry.getValue()) {
                addEach(graph, inflow.rate, pooled ? List.of(graph.plainSum(sources)) : sources, inflow.terms);
            }
        }
        List<Node> net = new ArrayList<>();
        for (List<Node> ofState : terms) {
            net.add(graph.plainSum(ofState));
        }
        return net;
    }

    /** A rate, and the terms of the state that it leads to. */
    private record Inflow(Node rate, List<Node> terms) {}

    private static void addEach(Graph graph, Node rate, List<Node> sources, List<Node> terms) {
        for (Node source : sources) {
            terms.add(graph.multiply(rate, source));
        }
    }

    private static Node signed(Graph graph, Transfer transfer, int state) {
        return state == transfer.source() ? graph.negate(transfer.rate()) : transfer.rate();
    }

    private static <K, V> List<V> listAt(Map<K, List<V>> lists, K key) {
        return lists.computeIfAbsent(key, unused -> new ArrayList<>(2));
    }
}
