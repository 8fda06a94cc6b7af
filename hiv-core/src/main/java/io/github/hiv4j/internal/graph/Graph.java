package io.github.hiv4j.internal.graph;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Interrupts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes. It merges equal ones, folds constants, and regroups sums and products so that whatever changes slowly
 * is computed apart from whatever changes fast. Not thread-safe.
 */
public final class Graph {
    /** Far above any model that could be solved, and well below what exhausts an ordinary heap. */
    private static final int MOST_NODES = 12_000_000;

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Node> known = new HashMap<>();
    private final Node zero = constant(0);
    private final Node one = constant(1);

    public List<Node> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    public Node zero() {
        return zero;
    }

    public Node one() {
        return one;
    }

    public Node constant(double value) {
        return intern(Op.CONSTANT, Level.CONSTANT, List.of(), value + 0.0, null);
    }

    public Node parameter(int index) {
        return intern(Op.PARAMETER, Level.PARAMETER, List.of(), index, null);
    }

    public Node state(int index) {
        return intern(Op.STATE, Level.STATE, List.of(), index, null);
    }

    public Node time() {
        return intern(Op.TIME, Level.TIME, List.of(), 0, null);
    }

    public Node clock() {
        return intern(Op.CLOCK, Level.SEGMENT, List.of(), 0, null);
    }

    public Node add(Node a, Node b) {
        return sum(List.of(a, b));
    }

    public Node subtract(Node a, Node b) {
        return add(a, negate(b));
    }

    public Node negate(Node a) {
        return multiply(constant(-1), a);
    }

    /** A product, held as slow coefficient times fast core wherever its factors differ in level. */
    public Node multiply(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return zero;
        }
        if (a.is(1) || b.is(1)) {
            return a.is(1) ? b : a;
        }
        if (a.op == Op.CONSTANT && b.op == Op.CONSTANT) {
            return constant(a.value * b.value);
        }
        boolean ordered = a.level.slowerThan(b.level) || (a.level == b.level && a.id <= b.id);
        Node slow = ordered ? a : b;
        Node fast = ordered ? b : a;
        if (slow.level.slowerThan(fast.level) && isScaled(fast)) {
            return multiply(multiply(slow, fast.arg(0)), fast.arg(1));
        }
        return operation(Op.MULTIPLY, List.of(slow, fast));
    }

    /** A product of many factors, the slowest multiplied first. */
    public Node product(List<Node> factors) {
        if (factors.size() == 1) {
            return factors.get(0);
        }
        Node result = one;
        for (Level level : Level.values()) {
            Node part = one;
            for (Node factor : factors) {
                part = factor.level == level ? multiply(part, factor) : part;
            }
            result = multiply(result, part);
        }
        return result;
    }

    /** A sum in which terms with one core share it, and then terms with one coefficient share that. */
    public Node sum(List<Node> terms) {
        Level fastest = fastest(terms);
        if (terms.size() < 2 || fastest.slowerThan(Level.TIME)) {
            return plainSum(terms);
        }
        List<Node> grouped = new ArrayList<>();
        Map<Node, List<Node>> coefficientsOfCore = new LinkedHashMap<>();
        for (Node term : terms) {
            if (term.level.slowerThan(fastest)) {
                grouped.add(term);
            } else {
                boolean scaled = isScaled(term);
                listAt(coefficientsOfCore, scaled ? term.arg(1) : term).add(scaled ? term.arg(0) : one);
            }
        }
        grouped = new ArrayList<>(List.of(sum(grouped)));
        Map<Node, List<Node>> coresOfCoefficient = new LinkedHashMap<>();
        for (Map.Entry<Node, List<Node>> entry : coefficientsOfCore.entrySet()) {
            listAt(coresOfCoefficient, sum(entry.getValue())).add(entry.getKey());
        }
        for (Map.Entry<Node, List<Node>> entry : coresOfCoefficient.entrySet()) {
            if (entry.getKey().is(1)) {
                grouped.addAll(entry.getValue());
            } else if (!entry.getKey().is(0)) {
                grouped.add(multiply(entry.getKey(), plainSum(entry.getValue())));
            }
        }
        return plainSum(grouped);
    }

    /** A sum of just these terms, with no regrouping. */
    public Node plainSum(List<Node> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        double constant = 0;
        double size = 0;
        List<Node> kept = new ArrayList<>(terms.size());
        for (Node term : terms) {
            if (term.op == Op.CONSTANT) {
                constant += term.value;
                size += Math.abs(term.value);
            } else {
                kept.add(term);
            }
        }
        // Large numbers that cancel, as a population less all its parts, must not leave a negative count.
        constant = constant < -1e-12 && constant > -1e-15 * size ? 0 : constant;
        if (constant != 0 || kept.isEmpty()) {
            kept.add(constant(constant));
        }
        kept.sort((a, b) -> Integer.compare(a.id, b.id));
        return kept.size() == 1 ? kept.get(0) : operation(Op.SUM, List.copyOf(kept));
    }

    public Node divide(Node a, Node b) {
        if (b.is(1)) {
            return a;
        }
        if (!a.level.slowerThan(Level.TIME) && b.level.slowerThan(a.level)) {
            return multiply(a, divide(one, b));
        }
        return fold(Op.DIVIDE, List.of(a, b));
    }

    public Node choose(Node condition, Node ifSo, Node otherwise) {
        if (ifSo.equals(otherwise) || condition.is(1)) {
            return ifSo;
        }
        return condition.is(0) ? otherwise : fold(Op.CHOOSE, List.of(condition, ifSo, otherwise));
    }

    /** Any operation that is a function of its arguments. */
    public Node apply(Op op, Node... args) {
        return switch (op) {
            case SUM -> sum(List.of(args));
            case MULTIPLY -> product(List.of(args));
            case DIVIDE -> divide(args[0], args[1]);
            case CHOOSE -> choose(args[0], args[1], args[2]);
            case RATIO -> args[0].is(0) ? zero : fold(op, List.of(args));
            case MIN, MAX ->
                args[0].equals(args[1])
                        ? args[0]
                        : fold(op, args[0].id < args[1].id ? List.of(args) : List.of(args[1], args[0]));
            case POWER ->
                args[1].is(1) ? args[0] : args[1].is(2) ? multiply(args[0], args[0]) : fold(op, List.of(args));
            default -> fold(op, List.of(args));
        };
    }

    /** One output of a routine. A routine is never folded, since it may fail. */
    public Node routineOutput(Routine routine, List<Node> inputs, int output) {
        Level level = fastest(inputs) == Level.CONSTANT ? Level.PARAMETER : fastest(inputs);
        Node call = intern(Op.ROUTINE, level, List.copyOf(inputs), 0, routine);
        return intern(Op.ROUTINE_OUTPUT, level, List.of(call), output, null);
    }

    /** The same operation on other arguments of the same levels, with no regrouping. */
    Node withArguments(Node node, List<Node> args) {
        return args.equals(node.args) ? node : intern(node.op, node.level, List.copyOf(args), node.value, node.routine);
    }

    /** The nodes that these roots need, arguments first. */
    public static List<Node> neededBy(Collection<Node> roots) {
        BitSet seen = new BitSet();
        List<Node> needed = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (!seen.get(node.id)) {
                seen.set(node.id);
                needed.add(node);
                for (int i = 0; i < node.args.size(); i++) {
                    waiting.push(node.arg(i));
                }
            }
        }
        Node[] byId = new Node[seen.length()];
        for (Node node : needed) {
            byId[node.id] = node;
        }
        needed.clear();
        for (int id = seen.nextSetBit(0); id >= 0; id = seen.nextSetBit(id + 1)) {
            needed.add(byId[id]);
        }
        return needed;
    }

    private static boolean isScaled(Node node) {
        return node.op == Op.MULTIPLY
                && !node.level.slowerThan(Level.TIME)
                && node.arg(0).level.slowerThan(node.level);
    }

    private static List<Node> listAt(Map<Node, List<Node>> lists, Node key) {
        return lists.computeIfAbsent(key, unused -> new ArrayList<>(2));
    }

    private static Level fastest(List<Node> nodes) {
        Level level = Level.CONSTANT;
        for (int i = 0; i < nodes.size(); i++) {
            level = level.slowerThan(nodes.get(i).level) ? nodes.get(i).level : level;
        }
        return level;
    }

    private Node fold(Op op, List<Node> args) {
        if (fastest(args) != Level.CONSTANT) {
            return operation(op, args);
        }
        int last = args.size() - 1;
        return constant(op.apply(args.get(0).value, args.get(Math.min(1, last)).value, args.get(last).value));
    }

    private Node operation(Op op, List<Node> args) {
        return intern(op, fastest(args), args, 0, null);
    }

    private Node intern(Op op, Level level, List<Node> args, double value, @Nullable Routine routine) {
        Interrupts.checkAt(nodes.size());
        Node candidate = new Node(nodes.size(), op, level, args, value, routine);
        Node existing = known.putIfAbsent(candidate, candidate);
        if (existing != null) {
            return existing;
        }
        if (nodes.size() == MOST_NODES) {
            throw new BadInputException("The model needs more than " + MOST_NODES
                    + " operations for one derivative. Use fewer strata, or mix over fewer of them.");
        }
        nodes.add(candidate);
        return candidate;
    }
}
