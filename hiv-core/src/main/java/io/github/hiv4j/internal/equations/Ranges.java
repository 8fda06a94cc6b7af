package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Interval arithmetic: bounds that a value keeps in every run, so that it need not be checked in any. */
final class Ranges {
    record Range(double least, double most) {
        Range or(Range other) {
            return new Range(Math.min(least, other.least), Math.max(most, other.most));
        }

        boolean isWithin(Bounds bounds) {
            return least >= bounds.least() && Math.min(most, Double.MAX_VALUE) <= bounds.most();
        }
    }

    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Range NOT_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY);
    private static final Range SHARE = new Range(0, 1);

    private final Graph graph;
    private final int people;

    /** For a state that is a copy of an earlier value, that value. */
    private final Map<Node, Node> copies = new HashMap<>();

    private final List<Range> known = new ArrayList<>();

    Ranges(Graph graph, int people) {
        this.graph = graph;
        this.people = people;
    }

    void noteCopy(Node state, Node value) {
        copies.put(state, value);
    }

    Range of(Node node) {
        for (List<Node> nodes = graph.nodes(); known.size() <= node.id; ) {
            Range found = find(nodes.get(known.size()));
            known.add(found.least <= found.most ? found : ANY);
        }
        return known.get(node.id);
    }

    private Range find(Node node) {
        Range a = node.args.isEmpty() ? ANY : of(node.arg(0));
        Range b = node.args.size() < 2 ? ANY : of(node.arg(1));
        return switch (node.op) {
            case CONSTANT -> new Range(node.value, node.value);
            case STATE -> state(node);
            case SUM -> sum(node.args);
            case MULTIPLY -> product(a.least, b).or(product(a.most, b));
            case DIVIDE, RATIO -> a.least >= 0 && b.least >= 0 ? quotient(node) : ANY;
            case MIN -> new Range(Math.min(a.least, b.least), Math.min(a.most, b.most));
            case MAX -> new Range(Math.max(a.least, b.least), Math.max(a.most, b.most));
            case CHOOSE -> b.or(of(node.arg(2)));
            case AT_LEAST -> SHARE;
            case EXP -> NOT_NEGATIVE;
            case INVERSE, SQRT, FLOOR, POWER -> a.least >= 0 ? NOT_NEGATIVE : ANY;
            default -> ANY;
        };
    }

    private Range state(Node node) {
        if (node.index() < people) {
            return NOT_NEGATIVE;
        }
        Node copied = copies.get(node);
        return copied == null ? ANY : of(copied).or(new Range(0, 0));
    }

    private Range sum(List<Node> terms) {
        double least = 0;
        double most = 0;
        for (Node term : terms) {
            least += of(term).least;
            most += of(term).most;
        }
        return new Range(least, most);
    }

    private static Range product(double factor, Range other) {
        double a = factor == 0 || other.least == 0 ? 0 : factor * other.least;
        double b = factor == 0 || other.most == 0 ? 0 : factor * other.most;
        return new Range(Math.min(a, b), Math.max(a, b));
    }

    private Range quotient(Node node) {
        Node whole = node.arg(1);
        boolean part = node.op == Op.RATIO
                && whole.op == Op.SUM
                && whole.args.contains(node.arg(0))
                && whole.args.stream().allMatch(term -> of(term).least >= 0);
        return part ? SHARE : NOT_NEGATIVE;
    }
}
