package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Step;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.internal.solver.Evaluator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;

/** What a step does to remembered values, given how many people really took each channel. Thread-safe. */
final class StepTotals {
    /** The step's section: the channels' rates, and then the values that are used here. */
    final List<Node> section;

    /** In threes: a channel, a state that counts it, and the place of its weight in the section. */
    private final List<int[]> weights = new ArrayList<>();

    /** In pairs: a state, and the place of its new value. */
    private final List<int[]> copies = new ArrayList<>();

    StepTotals(Equations equations, Step step, Channels channels) {
        Graph graph = equations.graph;
        Map<Node, Integer> places = new LinkedHashMap<>();
        ToIntFunction<Node> place =
                node -> places.computeIfAbsent(node, unused -> channels.rates.size() + places.size());
        Map<Node, Integer> channelOf = new HashMap<>();
        for (int channel = 0; channel < channels.size(); channel++) {
            channelOf.put(equations.standIn(step.transfers().get(channels.transfer[channel])), channel);
        }
        equations
                .gains(step, equations::standIn)
                .forEach((state, gain) -> Reverse.slopes(
                                graph,
                                List.of(Map.entry(gain, graph.one())),
                                Reverse.dependingOn(List.of(gain), channelOf::containsKey),
                                node -> false)
                        .forEach((standIn, weight) -> weights.add(new int[] {
                            Objects.requireNonNull(channelOf.get(standIn)), state, place.applyAsInt(weight)
                        })));
        equations.copies(step).forEach((state, value) -> copies.add(new int[] {state, place.applyAsInt(value)}));
        section = Lists.concat(channels.rates, List.copyOf(places.keySet()));
    }

    /** Updates a state whose people have not yet moved. The moves are in people, and a count of 1 is {@code unit}. */
    void update(Evaluator evaluator, int number, double time, double[] moved, double unit, double[] state) {
        if (weights.isEmpty() && copies.isEmpty()) {
            return;
        }
        double[] values = evaluator.compute(number, time, state, new double[section.size()]);
        for (int[] weight : weights) {
            state[weight[1]] += moved[weight[0]] / unit * values[weight[2]];
        }
        for (int[] copy : copies) {
            state[copy[0]] = values[copy[1]];
        }
    }
}
