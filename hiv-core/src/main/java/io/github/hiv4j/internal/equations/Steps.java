package io.github.hiv4j.internal.equations;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.scenario.Change;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Lowers a model's recurring events and a scenario's moves, a flow at a time, since one may count another. */
final class Steps {
    private final ModelScope scope;
    private final StateSpace space;
    private final List<Pending> steps = new ArrayList<>();

    private record Pending(
            Recurrence times,
            StepChecks checks,
            Map<String, Supplier<List<Transfer>>> flows,
            Map<String, List<Transfer>> lowered) {}

    Steps(ModelScope scope, Structure structure, List<Map.Entry<String, Change>> moves, Ranges ranges) {
        this.scope = scope;
        this.space = structure.catalogue.space;
        for (int i = 0; i < structure.steps.size(); i++) {
            Pending step = add(structure.catalogue.definition.steps().get(i).times(), ranges);
            structure.steps.get(i).forEach((name, ways) -> step.flows.put(name, () -> declared(ways, step.checks)));
        }
        for (Map.Entry<String, Change> move : moves) {
            double time = move.getValue().window().from();
            Pending step = add(Recurrence.once(time), ranges);
            step.flows.put(
                    move.getKey(), () -> moved(structure.movesAt(move.getKey(), time), move.getValue(), step.checks));
        }
    }

    private Pending add(Recurrence times, Ranges ranges) {
        steps.add(new Pending(
                times, new StepChecks(scope.graph, scope.lowering, ranges), new LinkedHashMap<>(), new HashMap<>()));
        return Lists.last(steps);
    }

    boolean any() {
        return !steps.isEmpty();
    }

    /** Every step. Records what is wrong, and goes on without it. */
    List<Step> all(Problems problems) {
        List<Step> all = new ArrayList<>();
        for (Pending step : steps) {
            List<Transfer> transfers = new ArrayList<>();
            step.flows.keySet().forEach(flow -> problems.attempt(() -> transfers.addAll(transfers(step, flow))));
            all.add(step.checks.step(List.copyOf(step.flows.keySet()), step.times, transfers, space));
        }
        return all;
    }

    /** Gives a flow's transfers in each step that has it. */
    void forEachOf(String flow, BiConsumer<Recurrence, List<Transfer>> receiver) {
        for (Pending step : steps) {
            if (step.flows.containsKey(flow)) {
                receiver.accept(step.times, transfers(step, flow));
            }
        }
    }

    /** How often a step is taken now; 0 outside its years, and for one that is taken once. */
    Node timesAYear(Recurrence times) {
        Graph graph = scope.graph;
        if (times.isOnce()) {
            return graph.zero();
        }
        Node within = graph.subtract(
                scope.lowering.from(graph.constant(times.from())), scope.lowering.from(graph.constant(times.until())));
        return graph.multiply(graph.constant(times.timesAYear()), graph.apply(Op.MAX, within, graph.zero()));
    }

    private List<Transfer> transfers(Pending step, String flow) {
        List<Transfer> transfers = step.lowered.get(flow);
        if (transfers == null) {
            String what = (step.times.isOnce() ? "the move along '" : "the flow '") + flow + "'";
            transfers = scope.once(what, Objects.requireNonNull(step.flows.get(flow)));
            step.lowered.put(flow, transfers);
        }
        return transfers;
    }

    private List<Transfer> declared(List<Move> moves, StepChecks checks) {
        return scope.transfers(
                moves,
                (rule, cell) -> {
                    Node size = scope.size(rule, cell, true);
                    checks.guard(size, bounds(rule.name(), rule.perHead(), size), cell);
                    return size;
                },
                FlowRule::perHead);
    }

    private List<Transfer> moved(List<Move> moves, Change change, StepChecks checks) {
        return scope.transfers(
                moves,
                (rule, cell) -> {
                    if (!change.where().contains(cell)) {
                        return scope.graph.zero();
                    }
                    Node share = scope.read(Inside.of(change.amount()), cell, "The move along '" + rule.name() + "'");
                    checks.guard(share, bounds(rule.name(), true, share), cell);
                    return share;
                },
                rule -> true);
    }

    /** A share that depends on people may be anything where there is nobody; too large a one shows in the count. */
    private static Bounds bounds(String flow, boolean perHead, Node size) {
        String what = (perHead ? "the share moved by '" : "the size of '") + flow + "'";
        return perHead && size.level != Level.STATE ? Bounds.probability(what) : Bounds.rate(what);
    }
}
