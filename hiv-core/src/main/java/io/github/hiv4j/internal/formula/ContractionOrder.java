package io.github.hiv4j.internal.formula;

import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the cheapest order in which to multiply arrays and sum over their dimensions. A cost is an estimate of the
 * numbers read and written in one derivative. A set of dimensions is a set of bits.
 */
final class ContractionOrder {
    /** What does not change during a run costs only time to build and room in the cache. */
    private static final double STEADY_WEIGHT = 0.1;

    private record Factor(long dimensions, boolean dynamic) {
        Factor times(Factor other) {
            return new Factor(dimensions | other.dimensions, dynamic || other.dynamic);
        }
    }

    private record Step(long summed, double costFromHere, long left) {}

    /** The sets of dimensions to sum over, one after another, and the cost of it all. */
    record Order(List<List<Dimension>> steps, double cost) {}

    private final List<Dimension> dimensions = new ArrayList<>();
    private final List<Factor> all = new ArrayList<>();
    private final Map<Long, Step> bestWithLeft = new HashMap<>();

    ContractionOrder(List<Formula> factors) {
        for (Formula factor : factors) {
            all.add(
                    factor instanceof Contraction.Mask
                            ? new Factor(0, false)
                            : new Factor(bits(factor.shape.dimensions()), factor.isDynamic()));
        }
    }

    /** The cost of so many reads and writes for each cell of a formula. */
    static double cost(Formula formula, int operands) {
        return operands * formula.shape.count() * (formula.isDynamic() ? 1 : STEADY_WEIGHT);
    }

    /** Positions, two by two: each time the first factor is replaced by its product with the second. */
    int[] pairs() {
        int[] pairs = new int[2 * (all.size() - 1)];
        multiply(all, pairs);
        return pairs;
    }

    Order summing(List<Dimension> over) {
        long summed = bits(over);
        List<List<Dimension>> steps = new ArrayList<>();
        Step first = best(all, summed);
        for (Step step = first; step.summed != 0; step = bestWithLeft.getOrDefault(step.left, new Step(0, 0, 0))) {
            List<Dimension> together = new ArrayList<>();
            for (Dimension dimension : over) {
                if ((bits(List.of(dimension)) & step.summed) != 0) {
                    together.add(dimension);
                }
            }
            steps.add(together);
        }
        return new Order(steps, first.costFromHere);
    }

    /** The factors that remain depend only on which dimensions are left, so each such set is searched once. */
    private Step best(List<Factor> factors, long left) {
        Step best = bestWithLeft.get(left);
        if (best != null) {
            return best;
        }
        best = new Step(0, left == 0 ? multiply(factors, new int[2 * factors.size()]) : Double.POSITIVE_INFINITY, 0);
        for (long untried = left; untried != 0; ) {
            long one = Long.lowestOneBit(untried);
            long together = left;
            List<Factor> involved = new ArrayList<>();
            List<Factor> rest = new ArrayList<>();
            Factor product = new Factor(0, false);
            for (Factor factor : factors) {
                boolean has = (factor.dimensions & one) != 0;
                (has ? involved : rest).add(factor);
                together &= has ? factor.dimensions : ~factor.dimensions;
                product = has ? product.times(factor) : product;
            }
            Factor total = new Factor(product.dimensions & ~together, product.dynamic);
            rest.add(total);
            // The last product is never stored: the sum reads its two factors.
            double terms = involved.size() < 2
                    ? weight(product)
                    : multiply(involved, new int[2 * involved.size()]) - weight(product);
            double cost = terms + weight(total) + best(rest, left & ~together).costFromHere;
            best = best.summed == 0 || cost < best.costFromHere ? new Step(together, cost, left & ~together) : best;
            untried &= ~together;
        }
        bestWithLeft.put(left, best);
        return best;
    }

    /** Pairs the factors whose product has the fewest cells first, and gives the cost. */
    private double multiply(List<Factor> given, int[] pairs) {
        Factor[] factors = given.toArray(new Factor[0]);
        boolean[] used = new boolean[factors.length];
        int dynamic = 0;
        for (Factor factor : factors) {
            dynamic += factor.dynamic ? 1 : 0;
        }
        double cost = 0;
        for (int next = 0; next < 2 * (factors.length - 1); next += 2) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < factors.length; i++) {
                for (int j = i + 1; j < factors.length && !used[i]; j++) {
                    double rank = used[j] ? least : rank(factors[i], factors[j]);
                    if (rank < least) {
                        least = rank;
                        pairs[next] = i;
                        pairs[next + 1] = j;
                    }
                }
            }
            Factor first = factors[pairs[next]];
            Factor second = factors[pairs[next + 1]];
            factors[pairs[next]] = first.times(second);
            used[pairs[next + 1]] = true;
            // The graph gathers the coefficients of a lone dynamic factor into one.
            boolean masked = (first.dimensions == 0 && !first.dynamic) || (second.dimensions == 0 && !second.dynamic);
            cost = (dynamic < 2 ? 0 : cost) + (masked && dynamic >= 2 ? 0 : 3 * weight(factors[pairs[next]]));
        }
        return cost;
    }

    /** In a tie, a coefficient is applied last, where a sum can take it out. */
    private double rank(Factor first, Factor second) {
        return cells(first.dimensions | second.dimensions) + (first.dynamic == second.dynamic ? 0 : 0.5);
    }

    private double weight(Factor factor) {
        return cells(factor.dimensions) * (factor.dynamic ? 1 : STEADY_WEIGHT);
    }

    private double cells(long bits) {
        double cells = 1;
        for (long rest = bits; rest != 0; rest &= rest - 1) {
            cells *= dimensions.get(Long.numberOfTrailingZeros(rest)).size();
        }
        return cells;
    }

    /** Past 64 dimensions the bits are shared, which spoils only the estimate. */
    private long bits(List<Dimension> some) {
        long bits = 0;
        for (Dimension dimension : some) {
            int position = 0;
            while (position < dimensions.size()
                    && !dimensions.get(position).name().equals(dimension.name())) {
                position++;
            }
            if (position == dimensions.size()) {
                dimensions.add(dimension);
            }
            bits |= 1L << position;
        }
        return bits;
    }
}
