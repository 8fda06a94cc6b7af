package io.github.hiv4j.internal.formula;

import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sum over dimensions of a product, taken apart: it sees through guards, renamings and inner totals. The factors
 * keep the order in which they would be lowered.
 */
final class Factors {
    static final Formula ONE = new Leaves.Constant(1);

    // Past these limits a formula stays whole, so that the search for an order stays short.
    private static final int MOST_DEPTH = 24;
    private static final int MOST_FACTORS = 32;
    static final int MOST_SUMMED = 10;

    final List<Formula> list = new ArrayList<>();
    final List<Dimension> over;

    /** How many dimensions of inner totals have been given names of their own. */
    private int inner;

    Factors(Formula product, List<Dimension> over) {
        this.over = new ArrayList<>(over);
        open(product, Map.of(), 0);
        cancelSizes();
        useDiagonals();
    }

    private Factors(Factors whole, int position, Formula term) {
        over = new ArrayList<>(whole.over);
        inner = whole.inner;
        list.addAll(whole.list.subList(0, position));
        open(term, Map.of(), 0);
        list.addAll(whole.list.subList(position + 1, whole.list.size()));
        cancelSizes();
        useDiagonals();
    }

    /** The same with one factor replaced. */
    Factors with(int position, Formula factor) {
        return new Factors(this, position, factor);
    }

    /** The terms of a factor that is a sum, or none. A difference has none: taken apart, it would lose digits. */
    List<Formula> terms(int position) {
        Formula factor = list.get(position);
        Map<String, Dimension> names = Map.of();
        if (factor instanceof Layouts.Renamed renamed) {
            names = renamed.names(names);
            factor = renamed.operands.get(0);
        }
        List<Formula> terms = new ArrayList<>();
        if (factor instanceof Arithmetic sum && sum.op == Op.SUM) {
            for (Formula term : sum.operands) {
                for (Formula part : Arithmetic.parts(Op.MULTIPLY, term)) {
                    if (part instanceof Leaves.Constant constant && constant.value < 0) {
                        return List.of();
                    }
                }
                terms.add(rename(term, names));
            }
        }
        return terms;
    }

    private void open(Formula formula, Map<String, Dimension> names, int depth) {
        if (depth > MOST_DEPTH || list.size() + formula.operands.size() > MOST_FACTORS) {
            list.add(rename(formula, names));
        } else if (formula instanceof Layouts.Spread
                || (formula instanceof Arithmetic product && product.op == Op.MULTIPLY)) {
            for (Formula factor : formula.operands) {
                open(factor, names, depth + 1);
            }
        } else if (formula instanceof Layouts.Renamed renamed) {
            open(renamed.operands.get(0), renamed.names(names), depth + 1);
        } else if (formula instanceof Marks.Guarded guarded && guarded.hidesFactors()) {
            list.add(new Contraction.Mask(rename(guarded.guarding(ONE), names)));
            open(guarded.operands.get(0), names, depth + 1);
        } else if (formula instanceof Total total && over.size() + total.over().size() <= MOST_SUMMED) {
            Map<String, Dimension> more = new HashMap<>(names);
            for (Dimension dimension : total.over()) {
                Dimension own = Dimension.of(dimension.name() + " (sum " + ++inner + ")", dimension.levels());
                more.put(dimension.name(), own);
                over.add(own);
            }
            open(total.operands.get(0), more, depth + 1);
        } else {
            list.add(rename(formula, names));
        }
    }

    /**
     * A stratum's size cancels between its share of the partnerships and its prevalence. Size over size is 0 in an empty
     * stratum, so it may go only beside a count of some of the same people, which is 0 there too.
     */
    private void cancelSizes() {
        for (int inverse = 0; inverse < list.size(); inverse++) {
            Count divisor = Count.in(list.get(inverse), true);
            if (divisor == null || !divisor.everybody) {
                continue;
            }
            int size = -1;
            boolean hasPart = false;
            for (int i = 0; i < list.size(); i++) {
                Count count = Count.in(list.get(i), false);
                if (count != null && count.names.entrySet().containsAll(divisor.names.entrySet())) {
                    boolean isSize = size < 0 && count.everybody && count.names.size() == divisor.names.size();
                    size = isSize ? i : size;
                    hasPart |= !isSize;
                }
            }
            if (size >= 0 && hasPart) {
                list.set(size, new Contraction.Mask(list.get(size)));
                list.set(inverse, ONE);
            }
        }
    }

    /** A count of people, and what each of its dimensions is called here. */
    private record Count(boolean everybody, Map<String, Dimension> names) {
        static @Nullable Count in(Formula factor, boolean inverted) {
            Formula count = factor instanceof Layouts.Renamed ? factor.operands.get(0) : factor;
            if (inverted && !(count instanceof Arithmetic inverse && inverse.op == Op.INVERSE)) {
                return null;
            }
            if (!((inverted ? count.operands.get(0) : count) instanceof Tally tally)
                    || tally.kind != Tally.Kind.PEOPLE) {
                return null;
            }
            Map<String, Dimension> names = new HashMap<>();
            for (Dimension dimension : tally.shape.dimensions()) {
                names.put(dimension.name(), dimension);
            }
            return new Count(
                    tally.route.source().isAll(),
                    factor instanceof Layouts.Renamed renamed ? renamed.names(Map.of()) : names);
        }
    }

    /** A sum along a diagonal has one term, so the other factors are read there. */
    private void useDiagonals() {
        for (int i = list.size() - 1; i >= 0; i--) {
            if (list.get(i) instanceof Leaves.Diagonal diagonal) {
                List<Dimension> both = diagonal.shape.dimensions();
                int summed = isSummed(both.get(1)) ? 1 : 0;
                if (isSummed(both.get(summed))) {
                    String name = both.get(summed).name();
                    Map<String, Dimension> names = Map.of(name, both.get(1 - summed));
                    over.removeIf(dimension -> dimension.name().equals(name));
                    list.replaceAll(factor -> rename(factor, names));
                }
            }
        }
    }

    boolean isSummed(Dimension dimension) {
        for (Dimension summed : over) {
            if (summed.name().equals(dimension.name())) {
                return true;
            }
        }
        return false;
    }

    private static Formula rename(Formula formula, Map<String, Dimension> names) {
        List<Dimension> targets = new ArrayList<>();
        for (Dimension dimension : formula.shape.dimensions()) {
            targets.add(names.getOrDefault(dimension.name(), dimension));
        }
        if (targets.equals(formula.shape.dimensions())) {
            return formula;
        }
        if (formula instanceof Leaves.Diagonal) {
            return Leaves.Diagonal.of(targets.get(0), targets.get(1));
        }
        if (formula instanceof Contraction.Mask) {
            return new Contraction.Mask(rename(formula.operands.get(0), names));
        }
        return formula instanceof Layouts.Renamed renamed
                ? rename(renamed.operands.get(0), renamed.names(names))
                : new Layouts.Renamed(formula, targets);
    }
}
