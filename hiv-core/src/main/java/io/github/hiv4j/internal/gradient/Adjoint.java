package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.course.Calculator;
import io.github.hiv4j.internal.course.Course;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A course and its reverse, compiled. The reverse sections read the state and then weights, and give slopes in the
 * state, in time and in the parameters. The reverse of the derivative stops at what is steady within a segment: its
 * slopes there are summed over the steps, and taken on to the parameters once. Thread-safe.
 */
final class Adjoint {
    /** Forward: the rates at which states are left. The events follow. */
    static final int EXIT_RATES = Course.OWN;
    /** Reverse: from the steady values to the parameters. The events follow, and those before are as in the course. */
    static final int STEADY = Course.OWN;

    static final int EVENTS = Course.OWN + 1;

    final Course course;
    final Calculator.Compiled forward;
    final Calculator.Compiled reverse;
    final MovingJumps jumps;
    final int states;
    /** How many steady values have slopes. */
    final int steady;

    private final Graph graph;
    private final List<Node> wanted;
    private final Predicate<Node> varies;

    Adjoint(Course course, int[] parameters) {
        this.course = course;
        Equations equations = course.equations;
        graph = equations.graph;
        states = equations.size();
        wanted = Arrays.stream(parameters).mapToObj(graph::parameter).toList();
        jumps = new MovingJumps(equations, wanted);
        List<Node> derivative = equations.derivative();
        List<List<Node>> events =
                equations.events.stream().map(equations::after).toList();
        forward = course.compile(derivative, Lists.concat(List.of(exitRates(equations)), events));

        List<List<Node>> roots = new ArrayList<>(List.of(derivative));
        for (int section = 1; section <= STEADY; section++) {
            roots.add(section <= Course.YEARLY_OUTPUTS ? course.section(section) : List.of());
        }
        roots.addAll(events);
        Set<Node> sources = new HashSet<>(wanted);
        varies = Reverse.dependingOn(
                roots.stream().flatMap(List::stream).toList(),
                node -> node.op == Op.STATE || sources.contains(node) || (node.op == Op.TIME && jumps.any()));
        Map<Node, Node> fast = pullBack(derivative, node -> node.level.slowerThan(Level.TIME));
        roots.set(
                STEADY,
                fast.keySet().stream()
                        .filter(node -> node.level.slowerThan(Level.TIME))
                        .toList());
        steady = roots.get(STEADY).size();

        // The state is its own first result, so that states which are empty are pruned here too.
        List<Node> first = new ArrayList<>(
                IntStream.range(0, states).mapToObj(graph::state).toList());
        first.addAll(layOut(fast, roots.get(STEADY)));
        int length = states + roots.stream().mapToInt(List::size).max().orElseThrow();
        first.addAll(Collections.nCopies(Math.max(0, length - first.size()), graph.zero()));
        List<List<Node>> sections = new ArrayList<>(List.of(first));
        for (List<Node> section : roots.subList(1, roots.size())) {
            sections.add(section.isEmpty() ? List.of() : layOut(pullBack(section, node -> false), wanted));
        }
        reverse = new Calculator.Compiled(equations, sections);
    }

    int parameters() {
        return wanted.size();
    }

    private Map<Node, Node> pullBack(List<Node> roots, Predicate<Node> leaf) {
        return Reverse.slopes(
                graph,
                IntStream.range(0, roots.size())
                        .mapToObj(i -> Map.entry(roots.get(i), graph.state(states + i)))
                        .toList(),
                varies,
                leaf);
    }

    /** The slopes in each state, in time, and in the other leaves. */
    private List<Node> layOut(Map<Node, Node> slopes, List<Node> others) {
        List<Node> leaves =
                Lists.plus(IntStream.range(0, states).mapToObj(graph::state).toList(), graph.time());
        return Lists.concat(leaves, others).stream()
                .map(leaf -> slopes.getOrDefault(leaf, graph.zero()))
                .toList();
    }

    private List<Node> exitRates(Equations equations) {
        Map<Integer, List<Node>> bySource = new TreeMap<>();
        for (Transfer transfer : equations.transfers) {
            if (transfer.perHead()) {
                bySource.computeIfAbsent(transfer.source(), unused -> new ArrayList<>())
                        .add(transfer.rate());
            }
        }
        return bySource.values().stream().map(graph::sum).distinct().toList();
    }
}
