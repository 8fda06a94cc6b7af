package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Cell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A node that must lie within bounds, and the first cell in which it was met. */
public record Guard(Node node, Bounds bounds, Cell cell) {
    /** Rounding in a sum, as a share of the sizes of its terms. */
    private static final double ROUNDING = 1e-14;
    /** No sum of counts has terms so large that it is rounded by more than this. */
    private static final double MOST_ROUNDING = 1e-3;

    /** Whether a value is near enough to the bounds to be worth {@link #holdsButForRounding}. */
    public boolean nearlyHolds(double value) {
        return excess(value) <= MOST_ROUNDING;
    }

    /** Whether a value is outside the bounds by no more than the rounding of the terms that it was computed from. */
    public boolean holdsButForRounding(double value, double[] parameters, double time, double[] state) {
        Interpreter interpreter = new Interpreter(List.of(node));
        try {
            interpreter.evaluate(parameters, time, time, state);
        } catch (ArithmeticException failed) {
            return false;
        }
        Map<Node, Double> sizes = new HashMap<>();
        ToDoubleFunction<Node> size = part -> sizes.getOrDefault(part, Math.abs(interpreter.value(part)));
        for (Node part : Graph.neededBy(List.of(node))) {
            switch (part.op) {
                case SUM -> sizes.put(part, part.args.stream().mapToDouble(size).sum());
                case MULTIPLY -> sizes.put(part, size.applyAsDouble(part.arg(0)) * size.applyAsDouble(part.arg(1)));
                case DIVIDE, RATIO ->
                    sizes.put(part, size.applyAsDouble(part.arg(0)) / Math.abs(interpreter.value(part.arg(1))));
                default -> {}
            }
        }
        return excess(value) <= Math.min(MOST_ROUNDING, ROUNDING * size.applyAsDouble(node));
    }

    private double excess(double value) {
        return Math.max(bounds.least() - value, value - bounds.most());
    }

    public String explain(double value) {
        String name = bounds.name();
        String subject = name.startsWith("the ") ? "T" + name.substring(1) : "'" + name + "'";
        return subject + " is " + Problems.show(value) + (cell.dimensions().isEmpty() ? "" : " for [" + cell + "]")
                + ". " + bounds.advice();
    }
}
