package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Parts an integrand into what accrues with time and what each step adds at once. Within an integrand, a stand-in takes
 * the place of the people of each transfer of a step. Not thread-safe.
 */
final class StepCounts {
    /** Stand-ins are states that no model reaches, and none is left in what is compiled. */
    private static final int FIRST = 1 << 30;

    private final Graph graph;
    private final List<Transfer> transfers = new ArrayList<>();
    private final IdentityHashMap<Transfer, Node> standIns = new IdentityHashMap<>();

    StepCounts(Graph graph) {
        this.graph = graph;
    }

    Node standIn(Transfer transfer) {
        return standIns.computeIfAbsent(transfer, unused -> {
            transfers.add(transfer);
            return graph.state(FIRST + transfers.size() - 1);
        });
    }

    /** The integrand between steps. */
    Node continuous(Node integrand) {
        return rebuilt(integrand, standIn -> graph.zero(), true);
    }

    /** What a step adds to the integral, if each of its transfers moves so many people. */
    Node gain(Node integrand, Step step, Function<Transfer, Node> moved) {
        Set<Transfer> own = Collections.newSetFromMap(new IdentityHashMap<>());
        own.addAll(step.transfers());
        return rebuilt(integrand, transfer -> own.contains(transfer) ? moved.apply(transfer) : graph.zero(), false);
    }

    private Node rebuilt(Node integrand, Function<Transfer, Node> moved, boolean withRest) {
        Map<Node, Node> changed = new HashMap<>();
        Function<Node, Node> term = node -> changed.getOrDefault(node, withRest ? node : graph.zero());
        for (Node node : transfers.isEmpty() ? List.<Node>of() : Graph.neededBy(List.of(integrand))) {
            if (node.op == Op.STATE && node.index() >= FIRST) {
                changed.put(node, moved.apply(transfers.get(node.index() - FIRST)));
            } else if (node.args.stream().anyMatch(changed::containsKey)) {
                changed.put(node, linear(node, changed.keySet(), term));
            }
        }
        return term.apply(integrand);
    }

    private Node linear(Node node, Set<Node> counts, Function<Node, Node> term) {
        boolean first = counts.contains(node.arg(0));
        boolean second = node.args.size() > 1 && counts.contains(node.arg(1));
        if (node.op == Op.SUM) {
            return graph.sum(node.args.stream().map(term).toList());
        } else if (node.op == Op.MULTIPLY && first != second) {
            return graph.multiply(node.arg(first ? 1 : 0), term.apply(node.arg(first ? 0 : 1)));
        } else if ((node.op == Op.DIVIDE || node.op == Op.RATIO) && !second) {
            return graph.apply(node.op, term.apply(node.arg(0)), node.arg(1));
        } else if (node.op == Op.CHOOSE && !first) {
            return graph.choose(node.arg(0), term.apply(node.arg(1)), term.apply(node.arg(2)));
        }
        String flow = Graph.neededBy(List.of(node)).stream()
                .filter(part -> part.op == Op.STATE && part.index() >= FIRST)
                .map(part -> transfers.get(part.index() - FIRST).flow())
                .findFirst()
                .orElseThrow();
        throw new BadInputException(
                "'" + flow + "' moves people at an instant, so a total or a lag over time can only add"
                        + " and weight its count. Take the total first, and then the function of it.");
    }
}
