package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Step;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.solver.Stepper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model's flows and events as channels for people to take at random. Thread-safe. */
final class Reactions implements Method {
    /** The section of the flows' rates. */
    final int rates;
    /** The section with each remembered value's expected rate of change, and then each one's rate of forgetting. */
    final int drifts;

    final Channels flows;
    /** By event and then by step. */
    final List<Channels> events = new ArrayList<>();

    /** By the section of each step. */
    final Map<Integer, StepTotals> stepTotals = new HashMap<>();

    final FlowWeights flowWeights;
    final Stepping stepping;
    final List<List<Node>> sections;

    Reactions(Sections shared, Stepping stepping) {
        Equations equations = shared.equations;
        this.stepping = stepping;
        rates = shared.own();
        drifts = rates + 1;
        flows = new Channels(equations.transfers, equations.people());
        equations.events.forEach(event -> events.add(new Channels(event.transfers(), equations.people())));
        flowWeights = new FlowWeights(shared);
        List<List<Node>> own = new ArrayList<>();
        events.forEach(event -> own.add(event.rates));
        for (Step step : equations.steps) {
            Channels channels = new Channels(step.transfers(), equations.people());
            StepTotals totals = new StepTotals(equations, step, channels);
            stepTotals.put(Sections.EVENTS + events.size(), totals);
            events.add(channels);
            own.add(totals.section);
        }
        own.addAll(List.of(flows.rates, drifts(equations)));
        sections = shared.with(Collections.nCopies(equations.size(), equations.graph.zero()), own);
    }

    @Override
    public Stepper on(Evaluator evaluator, StateLayout layout) {
        return new StochasticStepper(evaluator, layout, this);
    }

    @Override
    public boolean runsInLanes() {
        return false;
    }

    private List<Node> drifts(Equations equations) {
        Graph graph = equations.graph;
        List<Node> expected = equations.memoryDerivative();
        Set<Node> read = new HashSet<>(Graph.neededBy(Lists.concat(flows.rates, expected)));
        List<Memory> memories = equations.memories();
        List<Node> changes = new ArrayList<>();
        List<Node> decays = new ArrayList<>();
        for (int i = 0; i < expected.size(); i++) {
            Node state = graph.state(equations.people() + i);
            Node rate = expected.get(i);
            changes.add(flowWeights.base[state.index()] < 0 || read.contains(state) ? rate : graph.zero());
            Map<Node, Node> slopes = memories.get(i).kind() == Memory.Kind.LAG
                    ? Reverse.slopes(
                            graph,
                            List.of(Map.entry(rate, graph.constant(-1))),
                            Reverse.dependingOn(List.of(rate), state::equals),
                            node -> false)
                    : Map.of();
            decays.add(slopes.getOrDefault(state, graph.zero()));
        }
        return Lists.concat(changes, decays);
    }
}
