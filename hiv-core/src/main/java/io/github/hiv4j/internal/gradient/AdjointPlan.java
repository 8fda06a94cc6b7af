package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.FixedSteps;
import io.github.hiv4j.internal.solver.RungeKutta;
import io.github.hiv4j.internal.solver.Tableau;
import io.github.hiv4j.internal.solver.TunedEvaluator;
import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A plan and its reverse, compiled. The reverse sections read the state and then weights, and give slopes in the
 * state, in time and in the parameters. The reverse of the derivative stops at what is steady within a segment: its
 * slopes there are summed over the steps, and taken on to the parameters once. Thread-safe.
 */
final class AdjointPlan {
    private static final double MOST_LOGGED_BYTES = 150e6;
    /** What an adaptive solver takes on most HIV models, or a little more. */
    private static final double USUAL_STEPS_A_YEAR = 30;

    final Request request;
    final RungeKutta method;
    final Tableau tableau;
    final Plan forward;
    /** The reverse sections, numbered as the forward ones. */
    final Function<Machine.Kind, Evaluator> reverse;
    /** The last forward section: the rates at which states are left. */
    final int exitRates;

    final int exitRateCount;
    /** The last reverse section: from the steady values to the parameters. */
    final int steadySection;

    final MovingJumps jumps;
    final int states;
    /** How many steady values have slopes. */
    final int steady;

    private final double loggedBytes;
    private final Graph graph;
    private final List<Node> wanted;
    private final Predicate<Node> varies;

    AdjointPlan(Equations equations, Request request, RungeKutta method, int[] parameters) {
        this.request = request;
        this.method = method;
        tableau = method.tableau();
        Sections shared = new Sections(equations, request.columns);
        graph = equations.graph;
        states = equations.size();
        double steps = (method instanceof FixedSteps fixed ? fixed.stepsPerYear() : USUAL_STEPS_A_YEAR)
                * (request.end.time() - request.start.time());
        loggedBytes = steps * tableau.stages().length * states * Double.BYTES;
        wanted = Arrays.stream(parameters).mapToObj(graph::parameter).toList();
        jumps = new MovingJumps(equations, wanted);
        List<List<Node>> roots = shared.deterministic();
        List<Node> derivative = roots.get(0);
        List<Node> exits = exitRates(equations);
        exitRates = shared.own();
        exitRateCount = exits.size();
        forward = new Plan(shared, Lists.plus(roots, exits), method, true);

        for (int guards = Sections.GUARDS; guards < Sections.YEAR_STARTS; guards++) {
            roots.set(guards, List.of());
        }
        steadySection = shared.own();
        roots.add(List.of());
        Set<Node> sources = new HashSet<>(wanted);
        varies = Reverse.dependingOn(
                roots.stream().flatMap(List::stream).toList(),
                node -> node.op == Op.STATE || sources.contains(node) || (node.op == Op.TIME && jumps.any()));
        Map<Node, Node> fast = pullBack(derivative, node -> node.level.slowerThan(Level.TIME));
        roots.set(
                steadySection,
                fast.keySet().stream()
                        .filter(node -> node.level.slowerThan(Level.TIME))
                        .toList());
        steady = roots.get(steadySection).size();

        // Nothing changes the state here, so the states that are empty are pruned.
        List<Node> first = new ArrayList<>(Collections.nCopies(states, graph.zero()));
        first.addAll(layOut(fast, roots.get(steadySection)));
        int length = states + roots.stream().mapToInt(List::size).max().orElseThrow();
        first.addAll(Collections.nCopies(Math.max(0, length - first.size()), graph.zero()));
        List<List<Node>> sections = new ArrayList<>(List.of(first));
        for (List<Node> section : roots.subList(1, roots.size())) {
            sections.add(section.isEmpty() ? List.of() : layOut(pullBack(section, node -> false), wanted));
        }
        reverse = TunedEvaluator.of(new Code(equations.structure.catalogue.parameters.size(), sections));
    }

    /** The best machine for the next of so many sets whose log of steps will fit in memory. */
    Machine.Kind machineFor(int sets) {
        Machine.Kind kind = forward.machineFor(sets);
        return kind.lanes * loggedBytes <= MOST_LOGGED_BYTES ? kind : Machine.Kind.SCALAR;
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
        List<Node> rates = bySource.values().stream().map(graph::sum).distinct().toList();
        return equations.closingRate() > 0 ? Lists.plus(rates, graph.constant(equations.closingRate())) : rates;
    }
}
