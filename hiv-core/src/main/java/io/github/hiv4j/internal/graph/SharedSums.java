package io.github.hiv4j.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds each count of people from the smaller counts that are needed anyway, so that a state is read about once: a
 * stratum's size from its infectious groups, and the population from the strata.
 */
public final class SharedSums {
    /** How many of the counts that hold a state are tried as parts of a larger one. */
    private static final int MOST_TRIED = 4;

    private static final class Count implements Comparable<Count> {
        final Node declared;
        /** Node ids, in order. */
        final int[] states;

        Node rebuilt;
        /** How many of its states the count being rebuilt has. */
        int shared;

        Count(Node declared, int[] states) {
            this.declared = declared;
            this.states = states;
            this.rebuilt = declared;
        }

        @Override
        public int compareTo(Count other) {
            return states.length != other.states.length
                    ? states.length - other.states.length
                    : declared.id - other.declared.id;
        }
    }

    private final Graph graph;
    private final List<Node> needed;
    /** The states, and the sums of nothing else. */
    private final BitSet counting = new BitSet();

    private final @Nullable Node[] replacements;

    private SharedSums(Graph graph, List<Node> roots) {
        this.graph = graph;
        this.needed = Graph.neededBy(roots);
        this.replacements = new Node[graph.nodes().size()];
    }

    /** Nodes that are equal to the roots but for rounding. */
    public static List<Node> in(Graph graph, List<Node> roots) {
        SharedSums sums = new SharedSums(graph, roots);
        sums.rebuild(sums.counts(roots));
        for (Node node : sums.needed) {
            if (node.level == Level.STATE && !sums.counting.get(node.id)) {
                sums.replacements[node.id] = graph.withArguments(node, sums.replaced(node.args));
            }
        }
        return sums.replaced(roots);
    }

    private List<Node> replaced(List<Node> nodes) {
        List<Node> changed = nodes;
        boolean copied = false;
        for (int i = 0; i < nodes.size(); i++) {
            Node replacement = replacements[nodes.get(i).id];
            if (replacement != null && replacement.id != nodes.get(i).id) {
                changed = copied ? changed : new ArrayList<>(nodes);
                copied = true;
                changed.set(i, replacement);
            }
        }
        return changed;
    }

    /** The counts that something other than a count reads, smallest first. */
    private List<Count> counts(List<Node> roots) {
        BitSet read = new BitSet();
        for (Node node : needed) {
            boolean counts = node.op == Op.STATE || node.op == Op.SUM;
            for (int i = 0; counts && i < node.args.size(); i++) {
                counts = counting.get(node.arg(i).id);
            }
            counting.set(node.id, counts);
            for (int i = 0; !counts && i < node.args.size(); i++) {
                read.set(node.arg(i).id);
            }
        }
        for (Node root : roots) {
            read.set(root.id);
        }
        List<Count> counts = new ArrayList<>();
        BitSet seen = new BitSet();
        for (Node node : needed) {
            if (node.op == Op.SUM && counting.get(node.id) && read.get(node.id)) {
                int[] states = states(node, seen);
                if (states.length > 0) {
                    counts.add(new Count(node, states));
                }
            }
        }
        counts.sort(null);
        return counts;
    }

    /** None if a state is counted twice. */
    private static int[] states(Node count, BitSet seen) {
        List<Node> met = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(count.args);
        while (!waiting.isEmpty() && !seen.get(waiting.element().id)) {
            Node node = waiting.pop();
            seen.set(node.id);
            met.add(node);
            waiting.addAll(node.args);
        }
        int[] states = new int[met.size()];
        int found = 0;
        for (Node node : met) {
            seen.clear(node.id);
            if (node.op == Op.STATE && waiting.isEmpty()) {
                states[found++] = node.id;
            }
        }
        Arrays.sort(states, 0, found);
        return Arrays.copyOf(states, found);
    }

    private void rebuild(List<Count> counts) {
        List<Node> nodes = graph.nodes();
        @Nullable Count[][] holders = new Count[replacements.length][];
        boolean[] taken = new boolean[replacements.length];
        for (Count count : counts) {
            List<Count> parts = new ArrayList<>();
            for (int state : count.states) {
                holders[state] = Objects.requireNonNullElseGet(holders[state], () -> new Count[MOST_TRIED]);
                for (Count part : holders[state]) {
                    if (part != null && part.shared++ == 0) {
                        parts.add(part);
                    }
                }
                System.arraycopy(holders[state], 0, holders[state], 1, MOST_TRIED - 1);
                holders[state][0] = count;
            }
            parts.sort(null);
            List<Node> terms = new ArrayList<>();
            for (int i = parts.size() - 1; i >= 0; i--) {
                Count part = parts.get(i);
                if (part.shared == part.states.length && take(part.states, taken)) {
                    terms.add(part.rebuilt);
                }
                part.shared = 0;
            }
            for (int state : count.states) {
                if (!taken[state]) {
                    terms.add(nodes.get(state));
                }
                taken[state] = false;
            }
            count.rebuilt = graph.plainSum(terms);
            replacements[count.declared.id] = count.rebuilt;
        }
    }

    private static boolean take(int[] states, boolean[] taken) {
        for (int state : states) {
            if (taken[state]) {
                return false;
            }
        }
        for (int state : states) {
            taken[state] = true;
        }
        return true;
    }
}
