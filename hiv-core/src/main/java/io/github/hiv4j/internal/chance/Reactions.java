package io.github.hiv4j.internal.chance;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.course.Calculator;
import io.github.hiv4j.internal.course.Course;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.gradient.Reverse;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A course compiled for stochastic runs. Thread-safe. */
final class Reactions {
    static final int RATES = Course.OWN;
    /** For each remembered value, its expected rate of change, and then for each the rate at which it forgets. */
    static final int DRIFTS = RATES + 1;

    static final int EVENTS = DRIFTS + 1;

    final Course course;
    final Channels flows;
    final List<Channels> events;
    final Ledger ledger;
    final Calculator.Compiled compiled;

    Reactions(Checked model, Scenario scenario, BitSet varying, List<Measure> measures, double start) {
        Equations equations = model.equations(scenario, varying);
        course = new Course(equations, measures, start);
        flows = new Channels(equations.transfers, equations.people());
        events = equations.events.stream()
                .map(event -> new Channels(event.transfers(), equations.people()))
                .toList();
        ledger = new Ledger(course, scenario, varying);
        List<List<Node>> own = new ArrayList<>(List.of(flows.rates, drifts(equations)));
        events.forEach(event -> own.add(event.rates));
        compiled = course.compile(Collections.nCopies(equations.size(), equations.graph.zero()), own);
    }

    private List<Node> drifts(Equations equations) {
        Graph graph = equations.graph;
        List<Node> expected = equations.memoryDerivative();
        Set<Node> read = new HashSet<>(Graph.neededBy(Lists.concat(flows.rates, expected)));
        List<Memory> memories = equations.memories();
        List<Node> drifts = new ArrayList<>();
        List<Node> decays = new ArrayList<>();
        for (int i = 0; i < expected.size(); i++) {
            Node state = graph.state(equations.people() + i);
            Node rate = expected.get(i);
            drifts.add(ledger.base[state.index()] < 0 || read.contains(state) ? rate : graph.zero());
            Map<Node, Node> slopes = memories.get(i).kind() == Memory.Kind.LAG
                    ? Reverse.slopes(
                            graph,
                            List.of(Map.entry(rate, graph.constant(-1))),
                            Reverse.dependingOn(List.of(rate), state::equals),
                            node -> false)
                    : Map.of();
            decays.add(slopes.getOrDefault(state, graph.zero()));
        }
        return Lists.concat(drifts, decays);
    }
}
