package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Step;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Interpreter;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Reverse;
import io.github.hiv4j.internal.plan.Moment;
import io.github.hiv4j.internal.plan.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** The jumps and events whose times depend on the parameters being differentiated. Thread-safe. */
final class MovingJumps {
    /** Far too little to change a result, and enough to part two calendar years. */
    private static final double NUDGE_YEARS = 10 * Moment.ROUNDING;

    private final List<Node> wanted;
    private final List<Node> times;
    /** By jump, its slope in each wanted parameter. */
    private final List<List<Node>> slopes = new ArrayList<>();

    private final List<Node> others;
    private final List<Node> roots;
    private final List<Recurrence> steps;

    MovingJumps(Equations equations, List<Node> wanted) {
        this.wanted = wanted;
        steps = equations.steps.stream().map(Step::times).toList();
        Graph graph = equations.graph;
        Predicate<Node> varies = Reverse.dependingOn(equations.jumps(), new HashSet<>(wanted)::contains);
        times = equations.jumps().stream().filter(varies).toList();
        others = equations.jumps().stream().filter(varies.negate()).toList();
        for (Node time : times) {
            if (time.level == Level.SEGMENT) {
                throw new BadInputException(
                        "The time of a jump itself changes during the run, so it has no gradient. Fix the parameters that it depends on, or use a method that needs no gradient.");
            }
            Map<Node, Node> found = Reverse.slopes(graph, List.of(Map.entry(time, graph.one())), varies, node -> false);
            slopes.add(wanted.stream()
                    .map(parameter -> found.getOrDefault(parameter, graph.zero()))
                    .toList());
        }
        roots = Lists.concat(
                equations.jumps(), slopes.stream().flatMap(List::stream).toList());
    }

    boolean any() {
        return !times.isEmpty();
    }

    /** By the time of each jump, that time's slope in each wanted parameter. */
    Map<Double, double[]> at(double[] parameters) {
        Map<Double, double[]> found = new HashMap<>();
        if (any()) {
            Interpreter values = evaluated(parameters);
            for (int i = 0; i < times.size(); i++) {
                found.put(
                        values.value(times.get(i)),
                        slopes.get(i).stream().mapToDouble(values::value).toArray());
            }
        }
        return found;
    }

    /**
     * Nudges the parameters if a jump falls on another stop, which would otherwise seem to move with it. The jump goes
     * earlier, so that what is measured at its time still sees it, unless that is the start.
     */
    void part(double[] parameters, Request request) {
        for (int i = 0; i < times.size(); i++) {
            Interpreter values = evaluated(parameters);
            double time = values.value(times.get(i));
            DoublePredicate same = other -> Math.abs(other - time) <= 2 * Moment.ROUNDING;
            boolean atStart = same.test(request.start.time());
            if (atStart
                    || same.test(Math.rint(time))
                    || steps.stream().anyMatch(step -> same.test(step.next(time - Moment.ROUNDING)))
                    || request.measures.stream().anyMatch(measure -> same.test(measure.time()))
                    || Lists.concat(others, times.subList(0, i)).stream()
                            .anyMatch(other -> same.test(values.value(other)))) {
                double[] slope =
                        slopes.get(i).stream().mapToDouble(values::value).toArray();
                double square = Arrays.stream(slope).map(one -> one * one).sum();
                double shift = (atStart ? 1 : -1) * (i + 1) * NUDGE_YEARS;
                for (int p = 0; p < slope.length && square > 0; p++) {
                    parameters[wanted.get(p).index()] += shift * slope[p] / square;
                }
            }
        }
    }

    private Interpreter evaluated(double[] parameters) {
        Interpreter values = new Interpreter(roots);
        values.evaluate(parameters, Double.NEGATIVE_INFINITY, 0, new double[0]);
        return values;
    }
}
