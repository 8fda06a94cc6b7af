package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Children;
import io.github.hiv4j.internal.graph.Node;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The content of an expression. Formulas are compared by identity; equal work is merged in the graph. */
public abstract class Formula implements Serializable {
    private static final long serialVersionUID = 1;

    /** The longest chain of operations, each on the result of the last. Far more would exhaust an ordinary heap. */
    static final int MOST_DEPTH = 2_000_000;

    final Shape shape;
    final List<Formula> operands;
    private final boolean perGroup;
    private final boolean dynamic;
    private final int depth;

    Formula(Shape shape, List<Formula> operands) {
        this.shape = shape;
        this.operands = Children.copyOf(operands);
        boolean any = false;
        boolean changes = false;
        int deepest = 0;
        for (Formula operand : operands) {
            any |= operand.isPerGroup();
            changes |= operand.isDynamic();
            deepest = Math.max(deepest, operand.depth + 1);
        }
        this.perGroup = any;
        this.dynamic = changes;
        this.depth = deepest;
        if (depth > MOST_DEPTH) {
            throw new BadInputException("An expression is a chain of more than " + MOST_DEPTH
                    + " operations, which is the limit. Use a closed form, or do the loop in a Block.");
        }
    }

    public Shape shape() {
        return shape;
    }

    /** Whether the value depends on which group is being reported. */
    public boolean isPerGroup() {
        return perGroup;
    }

    /** Whether the value may depend on time or on people. It guides the order of work, and nothing else. */
    boolean isDynamic() {
        return dynamic;
    }

    abstract Node lower(Lowering lowering, int index);

    /** An operand's node at this formula's cell. */
    final Node operand(Lowering lowering, int position, int index) {
        Formula operand = operands.get(position);
        return lowering.node(operand, operand.shape.dimensions().isEmpty() ? 0 : shape.project(index, operand.shape));
    }

    static Shape union(List<Formula> formulas) {
        Shape shape = Shape.SCALAR;
        for (Formula formula : formulas) {
            // One object for equal shapes, where it can be, spares matching their cells by label.
            shape = shape.dimensions().isEmpty() ? formula.shape : shape.union(formula.shape.dimensions());
        }
        return shape;
    }

    /** These formulas and all that they are made of, each once, in order of first use. */
    public static List<Formula> reachableFrom(List<Formula> roots) {
        Set<Formula> seen = new LinkedHashSet<>();
        Deque<Formula> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            Formula next = waiting.pop();
            if (seen.add(next)) {
                for (int i = next.operands.size() - 1; i >= 0; i--) {
                    waiting.push(next.operands.get(i));
                }
            }
        }
        return List.copyOf(seen);
    }
}
