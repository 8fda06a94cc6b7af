package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The states behind a count that an output divides by. If they hold only solver error, the output means nothing. */
public final class Denominator {
    private static final Set<Op> DIVISIONS = Set.of(Op.DIVIDE, Op.RATIO, Op.INVERSE);

    /** The states of people that it reads. */
    public final int[] people;
    /** In pairs, the running totals that it reads and their values on 1 January. */
    public final int[] yearlyTotals;

    private Denominator(int[] people, int[] yearlyTotals) {
        this.people = people;
        this.yearlyTotals = yearlyTotals;
    }

    /** By column, its outermost divisions. Those within rates are left out: they are weighted by the people at risk. */
    static Denominator[][] of(Sections sections) {
        Map<Integer, Node> yearStarts = sections.equations.yearStarts();
        Map<Node, Optional<Denominator>> known = new HashMap<>();
        Denominator[][] all = new Denominator[sections.columns.size()][];
        for (int column = 0; column < all.length; column++) {
            List<Denominator> found = new ArrayList<>();
            for (Node divisor : divisors(sections.output(column))) {
                known.computeIfAbsent(divisor, node -> of(node, sections.equations.people(), yearStarts))
                        .ifPresent(found::add);
            }
            all[column] = found.toArray(new Denominator[0]);
        }
        return all;
    }

    private static List<Node> divisors(Node output) {
        List<Node> divisors = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(output));
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (node.level != Level.STATE || node.args.isEmpty() || !seen.add(node)) {
                continue;
            }
            if (DIVISIONS.contains(node.op) && Lists.last(node.args).level == Level.STATE) {
                divisors.add(Lists.last(node.args));
            } else if (node.op != Op.MULTIPLY || node.arg(0).level != Level.STATE) {
                waiting.addAll(node.args);
            }
        }
        return divisors;
    }

    private static Optional<Denominator> of(Node divisor, int people, Map<Integer, Node> yearStarts) {
        BitSet read = new BitSet();
        for (Node node : Graph.neededBy(List.of(divisor))) {
            if (node.op == Op.STATE) {
                read.set(node.index());
            }
        }
        List<Integer> pairs = new ArrayList<>();
        yearStarts.forEach((state, total) -> {
            if (read.get(state) && total.op == Op.STATE && total.index() >= people && read.get(total.index())) {
                pairs.addAll(List.of(total.index(), state));
            }
        });
        pairs.forEach(read::clear);
        return read.length() > people ? Optional.empty() : Optional.of(new Denominator(numbers(read), numbers(pairs)));
    }

    private static int[] numbers(BitSet set) {
        int[] numbers = new int[set.cardinality()];
        for (int i = 0, next = set.nextSetBit(0); next >= 0; next = set.nextSetBit(next + 1)) {
            numbers[i++] = next;
        }
        return numbers;
    }

    private static int[] numbers(List<Integer> list) {
        int[] numbers = new int[list.size()];
        Arrays.setAll(numbers, list::get);
        return numbers;
    }
}
