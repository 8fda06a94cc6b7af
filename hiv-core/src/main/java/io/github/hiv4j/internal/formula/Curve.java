package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.Arrays;
import java.util.List;

/** A time series through knots, which holds its end values. */
public final class Curve extends Formula {
    private static final long serialVersionUID = 1;

    /** How the curve passes between knots. */
    public enum Kind {
        STEP,
        LINEAR,
        MONOTONE_CUBIC
    }

    public final Kind kind;
    public final List<Double> times;

    public Curve(Kind kind, List<Double> times, List<Formula> values) {
        super(union(values), values);
        this.kind = kind;
        this.times = List.copyOf(times);
    }

    @Override
    boolean isDynamic() {
        return true;
    }

    public List<Formula> values() {
        return operands;
    }

    /** Picks the piece once a segment, which leaves one polynomial to evaluate at each time. */
    @Override
    Node lower(Lowering lowering, int index) {
        if (times.isEmpty()) {
            throw new BadInputException("A series has no points. Add some with at(year, value).");
        }
        Graph graph = lowering.graph;
        Node[] values = new Node[times.size()];
        Arrays.setAll(values, j -> operand(lowering, j, index));
        Node[] current = {values[0], graph.zero(), graph.zero(), graph.zero()};
        Node origin = graph.zero();
        for (int j = kind == Kind.STEP ? 1 : 0; j < values.length; j++) {
            Node knot = graph.constant(times.get(j));
            Node reached = lowering.from(knot);
            Node[] piece = piece(graph, values, j);
            for (int power = 0; power < piece.length; power++) {
                current[power] = graph.choose(reached, piece[power], current[power]);
            }
            origin = graph.choose(reached, knot, origin);
        }
        Node elapsed = graph.subtract(graph.time(), origin);
        Node result = current[3];
        for (int power = 2; power >= 0; power--) {
            result = graph.plainSum(List.of(current[power], graph.multiply(elapsed, result)));
        }
        return result;
    }

    /** The coefficients, by rising power of the time since knot j. */
    private Node[] piece(Graph graph, Node[] values, int j) {
        Node zero = graph.zero();
        if (kind == Kind.STEP || j == values.length - 1) {
            return new Node[] {values[j], zero, zero, zero};
        }
        Node secant = secant(graph, values, j);
        if (kind == Kind.LINEAR) {
            return new Node[] {values[j], secant, zero, zero};
        }
        Node start = slope(graph, values, j);
        Node before = graph.subtract(start, secant);
        Node after = graph.subtract(slope(graph, values, j + 1), secant);
        Node both = graph.add(before, after);
        return new Node[] {
            values[j],
            start,
            graph.divide(graph.add(before, both), graph.constant(-width(j))),
            graph.divide(both, graph.constant(width(j) * width(j)))
        };
    }

    /** Fritsch and Butland's weighted harmonic mean inside, and the secant at either end. */
    private Node slope(Graph graph, Node[] values, int j) {
        if (j == 0 || j == values.length - 1) {
            return secant(graph, values, Math.max(0, j - 1));
        }
        Node left = secant(graph, values, j - 1);
        Node right = secant(graph, values, j);
        double leftWidth = width(j - 1);
        double rightWidth = width(j);
        Node agreement = graph.apply(Op.MAX, graph.multiply(left, right), graph.zero());
        return graph.apply(
                Op.RATIO,
                graph.multiply(graph.constant(3 * (leftWidth + rightWidth)), agreement),
                graph.add(
                        graph.multiply(graph.constant(leftWidth + 2 * rightWidth), right),
                        graph.multiply(graph.constant(2 * leftWidth + rightWidth), left)));
    }

    private Node secant(Graph graph, Node[] values, int j) {
        return values[j].equals(values[j + 1])
                ? graph.zero()
                : graph.divide(graph.subtract(values[j + 1], values[j]), graph.constant(width(j)));
    }

    private double width(int j) {
        return times.get(j + 1) - times.get(j);
    }
}
