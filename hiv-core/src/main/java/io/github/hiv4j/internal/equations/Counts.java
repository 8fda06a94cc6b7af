package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up values of states by some dimensions: first within each stratum, so that other counts can share the work. */
final class Counts {
    private final Graph graph;
    private final List<Cell> states;
    private final Shape strata;
    private final Shape by;
    private final Map<Integer, Map<Integer, List<Node>>> terms = new HashMap<>();

    Counts(Graph graph, StateSpace space, Shape by) {
        this.graph = graph;
        this.states = space.states();
        this.strata = space.strata();
        this.by = by;
        for (Dimension dimension : by.dimensions()) {
            Shape.requireSameLevels(space.known(dimension), dimension);
        }
    }

    void add(int state, Node value) {
        Cell cell = states.get(state);
        if (by.isWithin(cell)) {
            terms.computeIfAbsent(by.index(cell), unused -> new TreeMap<>())
                    .computeIfAbsent(strata.index(cell), unused -> new ArrayList<>())
                    .add(value);
        }
    }

    Node[] totals() {
        Node[] totals = new Node[by.size()];
        for (int i = 0; i < totals.length; i++) {
            List<Node> byStratum = new ArrayList<>();
            for (List<Node> values : terms.getOrDefault(i, Map.of()).values()) {
                byStratum.add(graph.sum(values));
            }
            totals[i] = graph.plainSum(byStratum);
        }
        return totals;
    }
}
