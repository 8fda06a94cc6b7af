package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.TunedEvaluator;
import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How running totals depend on what really happens. An integral that is linear in the flows, such as infections or
 * their discounted cost, gains a weight for each person who moves, and a base rate with time. Any other remembered value
 * follows the expected flows. Thread-safe.
 */
final class FlowWeights {
    /** The section that holds all bases and weights. */
    static final int VALUES = 1;

    final Function<Machine.Kind, Evaluator> evaluators;
    /** How many bases and weights there are. */
    final int count;
    /** By state, the place of its base among the values, or -1 if it is not kept here. */
    final int[] base;
    /** By transfer, pairs of a state and the place of its weight among the values. */
    final int[][] weights;

    FlowWeights(Sections sections) {
        Equations real = sections.equations;
        int size = real.size();
        Map<String, Integer> standIns = new HashMap<>();
        for (int i = 0; i < real.transfers.size(); i++) {
            standIns.putIfAbsent(real.transfers.get(i).flow(), size + i);
        }
        Equations counted = real.counting(standIns);
        sections.columns.forEach(column -> counted.output(column.output(), column.group()));
        if (!counted.memories().equals(real.memories()) || counted.transfers.size() != real.transfers.size()) {
            throw new IllegalStateException("Counting flows one by one has changed the model's states");
        }
        List<Node> integrands = counted.memoryDerivative();
        Predicate<Node> usesFlows = Reverse.dependingOn(integrands, node -> isStandIn(node, size));
        Map<Node, Integer> values = new LinkedHashMap<>();
        List<List<Integer>> pairs = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(real.transfers.size())
                .toList();
        base = new int[size];
        Arrays.fill(base, -1);
        List<Memory> memories = real.memories();
        for (int i = 0; i < memories.size(); i++) {
            int state = real.people() + i;
            Node integrand = integrands.get(i);
            if (memories.get(i).kind() == Memory.Kind.INTEGRAL) {
                linearWeights(counted.graph, integrand, usesFlows, size).ifPresent(found -> {
                    base[state] = values.computeIfAbsent(integrand, unused -> values.size());
                    found.forEach((standIn, weight) -> pairs.get(standIn.index() - size)
                            .addAll(List.of(state, values.computeIfAbsent(weight, unused -> values.size()))));
                });
            }
        }
        weights = pairs.stream()
                .map(list -> list.stream().mapToInt(i -> i).toArray())
                .toArray(int[][]::new);
        // The stand-ins stay 0, so an integrand gives its base.
        List<Node> unmoving = Collections.nCopies(size + weights.length, counted.graph.zero());
        evaluators = TunedEvaluator.of(
                new Code(real.structure.catalogue.parameters.size(), List.of(unmoving, List.copyOf(values.keySet()))));
        count = values.size();
    }

    private static Optional<Map<Node, Node>> linearWeights(
            Graph graph, Node integrand, Predicate<Node> usesFlows, int size) {
        if (Graph.neededBy(List.of(integrand)).stream().anyMatch(node -> node.op == Op.FLOOR && usesFlows.test(node))) {
            return Optional.empty();
        }
        return Optional.of(Reverse.slopes(graph, List.of(Map.entry(integrand, graph.one())), usesFlows, node -> false))
                .filter(slopes -> Graph.neededBy(slopes.values()).stream().noneMatch(node -> isStandIn(node, size)));
    }

    private static boolean isStandIn(Node node, int size) {
        return node.op == Op.STATE && node.index() >= size;
    }
}
