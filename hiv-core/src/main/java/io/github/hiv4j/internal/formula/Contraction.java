package io.github.hiv4j.internal.formula;

import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a sum of a product so that it takes the fewest operations. Mixing that is a product over dimensions, or a
 * diagonal plus a product, then never costs a full matrix of strata.
 *
 * <p>A product lowers a factor only where those before it are not plainly 0, and that decides which guards and jumps a
 * model has. Where the new order would change that, a {@link Mask} lowers the earlier factors at their turn.
 */
final class Contraction {
    /** A sum over fewer cells than this is not worth multiplying out. */
    private static final int FEWEST_CELLS = 16;
    /** Multiplying out must at least halve the cost, since the estimate knows nothing of zeros and equal cells. */
    private static final double LEAST_GAIN = 2;

    private record Option(Formula formula, double cost) {}

    private int termsLeft = 256;

    private Contraction() {}

    /** An equal formula, which may lack dimensions that it does not really vary by. */
    static Formula of(Formula product, List<Dimension> over) {
        return new Contraction().best(new Factors(product, over)).formula;
    }

    /** 0 where a formula is plainly 0, and otherwise 1. As a factor it changes no value. */
    static final class Mask extends Formula {
        private static final long serialVersionUID = 1;

        Mask(Formula formula) {
            super(formula.shape, List.of(formula));
        }

        @Override
        boolean isDynamic() {
            return false;
        }

        @Override
        Node lower(Lowering lowering, int index) {
            return lowering.node(operands.get(0), index).is(0) ? lowering.graph.zero() : lowering.graph.one();
        }
    }

    /** The cheaper of keeping the largest sum among the factors whole and multiplying it out. */
    private Option best(Factors factors) {
        int largest = -1;
        double most = FEWEST_CELLS - 1;
        double ofSums = 0;
        for (int i = 0; i < factors.list.size(); i++) {
            Formula factor = factors.list.get(i);
            boolean isMatrix = factor.shape.dimensions().size() > 1 && hasAny(factor, factors.over);
            int terms = isMatrix ? factors.terms(i).size() : 0;
            ofSums += ContractionOrder.cost(factor, 3 * terms);
            if (terms > 0 && terms <= termsLeft && factor.shape.count() > most) {
                largest = i;
                most = factor.shape.count();
            }
        }
        Option ordered = ordered(factors.list, factors.over);
        Option whole = new Option(ordered.formula, ordered.cost + ofSums);
        if (largest < 0) {
            return whole;
        }
        List<Formula> terms = factors.terms(largest);
        termsLeft -= terms.size();
        List<Formula> totals = new ArrayList<>();
        double cost = ContractionOrder.cost(whole.formula, terms.size());
        for (Formula term : terms) {
            Option option = best(factors.with(largest, term));
            totals.add(option.formula);
            cost += option.cost;
            if (LEAST_GAIN * cost > whole.cost) {
                return whole;
            }
        }
        return new Option(Arithmetic.of(Op.SUM, totals), cost);
    }

    private static Option ordered(List<Formula> given, List<Dimension> over) {
        List<Formula> checks = new ArrayList<>();
        List<Formula> factors = new ArrayList<>();
        for (Formula factor : given) {
            if (factor instanceof Mask && !isCovered(factor, given)) {
                // A guard on a larger array than any factor is lowered apart, so that it has no say in the order.
                List<Formula> earlier = new ArrayList<>();
                for (Formula before : factors) {
                    earlier.add(new Layouts.Spread(new Mask(before), List.of()));
                }
                earlier.add(factor.operands.get(0));
                checks.add(new Mask(ordered(earlier, over).formula));
            } else {
                factors.add(factor);
            }
        }
        ContractionOrder.Order order = new ContractionOrder(factors).summing(over);
        for (List<Dimension> step : order.steps()) {
            factors = summed(factors, step);
        }
        checks.addAll(factors);
        return new Option(Arithmetic.of(Op.MULTIPLY, checks), order.cost());
    }

    private static boolean isCovered(Formula mask, List<Formula> factors) {
        for (Formula factor : factors) {
            if (!(factor instanceof Mask)
                    && mask.shape
                            .without(factor.shape.dimensions())
                            .dimensions()
                            .isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The factors, with those that have these dimensions replaced by the total of their product. */
    private static List<Formula> summed(List<Formula> factors, List<Dimension> over) {
        int last = factors.size() - 1;
        while (last >= 0 && !hasAny(factors.get(last), over)) {
            last--;
        }
        List<Formula> result = new ArrayList<>();
        List<Formula> involved = new ArrayList<>();
        List<Formula> masks = new ArrayList<>();
        int masked = 0;
        for (Formula factor : factors.subList(0, last + 1)) {
            if (hasAny(factor, over)) {
                involved.add(factor);
                masks.add(factor instanceof Mask ? factor : new Mask(factor));
                continue;
            }
            if (masked < masks.size() && !(factor instanceof Leaves.Constant number && number.value != 0)) {
                result.add(new Mask(total(masks, over)));
                masked = masks.size();
            }
            result.add(factor);
        }
        result.add(total(involved, over));
        result.addAll(factors.subList(last + 1, factors.size()));
        return result;
    }

    private static Formula total(List<Formula> factors, List<Dimension> over) {
        return Total.inOrder(factors.isEmpty() ? Factors.ONE : Arithmetic.of(Op.MULTIPLY, factors), over);
    }

    private static boolean hasAny(Formula formula, List<Dimension> dimensions) {
        for (Dimension dimension : dimensions) {
            if (formula.shape.has(dimension)) {
                return true;
            }
        }
        return false;
    }
}
