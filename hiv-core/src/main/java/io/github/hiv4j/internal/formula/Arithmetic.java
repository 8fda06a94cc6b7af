package io.github.hiv4j.internal.formula;

import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation applied cell by cell. Sums and products take any number of operands. */
public final class Arithmetic extends Formula {
    private static final long serialVersionUID = 1;

    final Op op;

    /** For a product, the order of its multiplications. Any thread that finds it missing works out the same. */
    private transient volatile int @Nullable [] pairs;

    private Arithmetic(Op op, List<Formula> operands) {
        super(union(operands), operands);
        this.op = op;
    }

    public static Formula of(Op op, List<Formula> operands) {
        if (op != Op.SUM && op != Op.MULTIPLY) {
            return new Arithmetic(op, operands);
        }
        // Flat sums keep long chains shallow, and flat products let a total take its factors apart.
        List<Formula> flat = new ArrayList<>();
        for (Formula operand : operands) {
            flat.addAll(parts(op, operand));
        }
        return flat.size() == 1 ? flat.get(0) : new Arithmetic(op, flat);
    }

    static List<Formula> parts(Op op, Formula formula) {
        int mostMerged = op == Op.SUM ? 256 : 32;
        return formula instanceof Arithmetic same && same.op == op && same.operands.size() < mostMerged
                ? same.operands
                : List.of(formula);
    }

    @Override
    Node lower(Lowering lowering, int index) {
        Node[] nodes = new Node[operands.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = operand(lowering, i, index);
            if (op == Op.MULTIPLY && nodes[i].is(0)) {
                return nodes[i];
            }
        }
        return op == Op.MULTIPLY && hasManyFastFactors(nodes)
                ? smallestFirst(lowering.graph, nodes)
                : lowering.graph.apply(op, nodes);
    }

    private static boolean hasManyFastFactors(Node[] factors) {
        int timed = 0;
        int counted = 0;
        for (Node factor : factors) {
            timed += factor.level == Level.TIME ? 1 : 0;
            counted += factor.level == Level.STATE ? 1 : 0;
        }
        return factors.length > 2 && (counted == 0 ? timed : counted) > 1;
    }

    /** Multiplies the smaller arrays first, so that many cells share their product. */
    private Node smallestFirst(Graph graph, Node[] factors) {
        int[] order = pairs;
        if (order == null) {
            order = new ContractionOrder(operands).pairs();
            pairs = order;
        }
        for (int i = 0; i < order.length; i += 2) {
            factors[order[i]] = graph.multiply(factors[order[i]], factors[order[i + 1]]);
        }
        return factors[0];
    }
}
