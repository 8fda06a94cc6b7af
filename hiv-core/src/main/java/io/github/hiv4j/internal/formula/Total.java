package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum over dimensions. */
public final class Total extends Formula {
    private static final long serialVersionUID = 1;

    /** A total of fewer terms than this, over all its cells, is not worth a search. */
    private static final int FEWEST_TERMS = 16;

    private final Shape over;
    private final boolean inOrder;

    /** The same sum in its best order, once it has been needed. */
    private transient @Nullable Formula contracted;

    private Total(Formula operand, List<Dimension> over, boolean inOrder) {
        super(operand.shape.without(over), List.of(operand));
        this.over = Shape.of(over);
        this.inOrder = inOrder;
    }

    /** A total that is added up just as it stands. */
    static Formula inOrder(Formula operand, List<Dimension> over) {
        return new Total(operand, over, true);
    }

    /**
     * Sums each dimension over only the factors that have it. This form fixes the order of the result's dimensions and
     * of a model's parameters, so it must not change; {@link Contraction} chooses the order of the work.
     */
    public static Formula of(Formula formula, List<Dimension> over) {
        for (Dimension dimension : Shape.of(over).dimensions()) {
            if (!formula.shape.has(dimension)) {
                throw new BadInputException("Cannot sum over '" + dimension + "': the expression varies only by "
                        + formula.shape.dimensions() + ". To count each level, spread it first with over(...).");
            }
        }
        formula.shape.union(over);
        List<Formula> factors = new ArrayList<>(Arithmetic.parts(Op.MULTIPLY, formula));
        List<Dimension> left = new ArrayList<>(over);
        while (!left.isEmpty()) {
            Dimension cheapest = Collections.min(
                    left,
                    Comparator.comparingDouble(d -> union(having(factors, d)).count()));
            List<Formula> involved = having(factors, cheapest);
            List<Dimension> together = new ArrayList<>(left);
            together.removeIf(other -> !having(factors, other).equals(involved));
            int first = factors.indexOf(involved.get(0));
            factors.removeAll(involved);
            factors.add(first, new Total(Arithmetic.of(Op.MULTIPLY, involved), together, false));
            left.removeAll(together);
        }
        return Arithmetic.of(Op.MULTIPLY, factors);
    }

    private static List<Formula> having(List<Formula> factors, Dimension dimension) {
        List<Formula> found = new ArrayList<>(factors);
        found.removeIf(factor -> !factor.shape.has(dimension));
        return found;
    }

    List<Dimension> over() {
        return over.dimensions();
    }

    private synchronized Formula contracted() {
        if (contracted == null) {
            contracted = Contraction.of(operands.get(0), over());
        }
        return contracted;
    }

    @Override
    Node lower(Lowering lowering, int index) {
        Formula operand = operands.get(0);
        if (!inOrder && operand.shape.count() >= FEWEST_TERMS && over().size() <= Factors.MOST_SUMMED) {
            Formula best = contracted();
            return lowering.node(best, shape.project(index, best.shape));
        }
        int start = shape.project(index, operand.shape);
        List<Node> terms = new ArrayList<>();
        for (int k = 0, n = over.size(); k < n; k++) {
            terms.add(lowering.node(operand, start + over.project(k, operand.shape)));
        }
        return lowering.graph.sum(terms);
    }
}
