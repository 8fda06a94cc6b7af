package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Shares people a year among states, as a rate for each. Within a priority the rates are in proportion to weights, up to
 * a limit. What those at the limit cannot take goes to the rest, and then to the next priority.
 */
final class Allocation {
    /** A state that can be served. Those of a lower rank come first. */
    record Claim(int state, int rank, Node weight) {}

    /** The most people a year that can be served. */
    final Node capacity;

    /** The highest of the rates, as a share of the limit. */
    final Node fullest;

    private final Graph graph;
    private final Node limit;
    private final Map<Integer, Node> rates = new HashMap<>();

    Allocation(Graph graph, List<Claim> claims, Node need, Node limit) {
        this.graph = graph;
        this.limit = limit;
        Map<Integer, Map<Node, List<Integer>>> ranks = new TreeMap<>();
        for (Claim claim : claims) {
            if (!claim.weight.is(0)) {
                ranks.computeIfAbsent(claim.rank, unused -> new LinkedHashMap<>())
                        .computeIfAbsent(claim.weight, unused -> new ArrayList<>())
                        .add(claim.state);
            }
        }
        Node served = graph.zero();
        Node highest = graph.zero();
        for (Map<Node, List<Integer>> byWeight : ranks.values()) {
            Map<Node, Node> people = new LinkedHashMap<>();
            byWeight.forEach((weight, states) -> people.put(
                    weight, graph.plainSum(states.stream().map(graph::state).toList())));
            Node perWeight = perWeight(people, atLeastZero(graph.subtract(need, served)));
            for (Map.Entry<Node, List<Integer>> alike : byWeight.entrySet()) {
                Node share = graph.apply(Op.MIN, graph.multiply(perWeight, alike.getKey()), graph.one());
                Node rate = graph.multiply(limit, share);
                alike.getValue().forEach(state -> rates.put(state, rate));
                highest = graph.apply(Op.MAX, highest, share);
            }
            served = graph.add(served, graph.multiply(limit, atLeastZero(total(people, this::isPositive))));
        }
        capacity = served;
        fullest = highest;
    }

    /** The rate per person per year. */
    Node rate(int state) {
        return rates.getOrDefault(state, graph.zero());
    }

    /**
     * The share of the limit for each unit of weight. The people served are a concave, piecewise linear function of it,
     * so it is the largest of the solutions of the pieces. In each, all who outweigh one weight are at the limit.
     */
    private Node perWeight(Map<Node, Node> people, Node need) {
        Node largest = graph.zero();
        for (Node weight : people.keySet()) {
            UnaryOperator<Node> within =
                    other -> other.equals(weight) ? graph.one() : graph.apply(Op.AT_LEAST, weight, other);
            Node heavier = total(people, other -> graph.subtract(graph.one(), within.apply(other)));
            Node weighted = total(people, other -> graph.multiply(within.apply(other), other));
            Node rest = graph.multiply(
                    isPositive(weight), atLeastZero(graph.subtract(need, graph.multiply(limit, heavier))));
            // The second term holds this weight to the limit, and keeps an empty state from being divided by.
            Node divisor = graph.apply(Op.MAX, graph.multiply(limit, weighted), graph.multiply(rest, weight));
            largest = graph.apply(Op.MAX, largest, graph.apply(Op.RATIO, rest, divisor));
        }
        return largest;
    }

    private Node total(Map<Node, Node> people, UnaryOperator<Node> factorOfWeight) {
        List<Node> terms = new ArrayList<>();
        people.forEach((weight, count) -> terms.add(graph.multiply(factorOfWeight.apply(weight), count)));
        return graph.plainSum(terms);
    }

    private Node isPositive(Node weight) {
        return graph.subtract(graph.one(), graph.apply(Op.AT_LEAST, graph.zero(), weight));
    }

    private Node atLeastZero(Node value) {
        return graph.apply(Op.MAX, value, graph.zero());
    }
}
