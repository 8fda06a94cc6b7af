package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.ImmutableBranch;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.definition.StepSpec;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** All that is known of a model whatever the scenario and the parameters: its names, its states and its moves. */
public final class Structure {
    public final Catalogue catalogue;
    /** The moves of each continuous flow, infections first. */
    public final Map<String, List<Move>> flows = new LinkedHashMap<>();

    final List<List<Move>> events = new ArrayList<>();

    /** For each recurring event, the moves of each of its flows. */
    final List<Map<String, List<Move>>> steps = new ArrayList<>();

    private final Map<String, List<Pool>> pools = new LinkedHashMap<>();

    /** Records what is wrong, and goes on without it. */
    public Structure(Definition definition, Problems problems) {
        catalogue = new Catalogue(definition, problems);
        if (!definition.partnerships().isEmpty()) {
            problems.attempt(() -> flows.put(Definition.INFECTIONS, Move.of(infection(), catalogue.space)));
        }
        for (FlowSpec flow : definition.flows()) {
            if (flows.putIfAbsent(flow.name(), moves(flow, problems)) != null) {
                problems.add("Two flows are named '" + flow.name() + "'. Rename one, or join them with and(...).");
            }
        }
        definition.flows().forEach(flow -> addPools(flow, problems));
        Stream.concat(definition.events().stream(), definition.steps().stream().flatMap(step -> step.flows().stream()))
                .filter(FlowSpec::hasQuota)
                .forEach(
                        flow -> problems.add(
                                "'" + flow.name()
                                        + "' moves people at an instant, but a quota is met over time. Make it a continuous flow, or give the event the share who move."));
        definition.steps().forEach(step -> add(step, problems));
        for (FlowSpec event : definition.events()) {
            if (definition.flowNames().contains(event.name())) {
                problems.add("An event and a flow are both named '" + event.name()
                        + "', but only the flow would be counted and changed under that name. Rename one.");
            }
            events.add(moves(event, problems));
        }
    }

    private void add(StepSpec step, Problems problems) {
        Recurrence times = step.times();
        if (Double.isInfinite(times.from()) && times.timesAYear() != Math.rint(times.timesAYear())) {
            problems.add("'" + step.names().get(0) + "' recurs " + times
                    + ", which does not divide a year. Say when it first happens with from(year).");
        }
        Map<String, List<Move>> moves = new LinkedHashMap<>();
        for (FlowSpec flow : step.flows()) {
            if (flows.containsKey(flow.name())) {
                problems.add("A recurring event and a continuous flow are both named '" + flow.name()
                        + "', so no change by a scenario could suit both. Rename one.");
            } else if (moves.putIfAbsent(flow.name(), moves(flow, problems)) != null) {
                problems.add("Two flows of one event are named '" + flow.name()
                        + "'. Rename one, or join them with and(...).");
            }
        }
        steps.add(moves);
    }

    /** The moves of the flow of this name, continuous or in steps. */
    List<Move> moves(String flow) {
        List<Move> moves = new ArrayList<>(flows.getOrDefault(flow, List.of()));
        steps.forEach(step -> moves.addAll(step.getOrDefault(flow, List.of())));
        return moves;
    }

    /** The moves of a flow by which a scenario moves people at an instant: those of its step at that time, if it has steps. */
    List<Move> movesAt(String flow, double time) {
        List<Move> moves = flows.getOrDefault(flow, List.of());
        double soonest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < steps.size(); i++) {
            double next = catalogue.definition.steps().get(i).times().next(time);
            if (steps.get(i).containsKey(flow) && (moves.isEmpty() || next < soonest)) {
                moves = steps.get(i).getOrDefault(flow, List.of());
                soonest = next;
            }
        }
        return moves;
    }

    private List<Move> moves(FlowSpec flow, Problems problems) {
        List<Move> moves = new ArrayList<>();
        for (FlowRule rule : flow.rules()) {
            problems.attempt(() -> moves.addAll(Move.of(rule, catalogue.space)));
        }
        return moves;
    }

    private void addPools(FlowSpec flow, Problems problems) {
        if (flow.rules().stream()
                        .flatMap(rule -> rule.quota().stream())
                        .map(QuotaSpec::keeps)
                        .distinct()
                        .count()
                > 1) {
            problems.add(
                    "Flow '" + flow.name()
                            + "' has a quota a year and one that keeps a number, whose shortfalls do not add up. Declare two flows.");
        }
        for (FlowRule rule : flow.rules()) {
            @SuppressWarnings("ReferenceEquality") // Two rules may be alike.
            List<Move> own = rule.quota().isEmpty()
                    ? List.of()
                    : moves(flow.name()).stream()
                            .filter(move -> move.rule() == rule)
                            .toList();
            if (!own.isEmpty()) {
                int first = pools.values().stream().mapToInt(List::size).sum();
                problems.attempt(
                        () -> pools.merge(flow.name(), Pool.of(rule, own, catalogue.space, first), Lists::concat));
            }
        }
    }

    boolean hasQuotas() {
        return !pools.isEmpty();
    }

    /** Those who share each number of a flow's quotas. */
    List<Pool> pools(String flow) {
        return pools.getOrDefault(flow, List.of());
    }

    /** The most quotas that take people from any one of these states, and at least 1. */
    long mostQuotasFrom(BitSet states) {
        List<BitSet> sources = pools.values().stream()
                .flatMap(List::stream)
                .filter(pool -> !pool.rule().arriving())
                .map(Pool::eligible)
                .filter(states::intersects)
                .toList();
        return states.stream()
                .mapToLong(state ->
                        sources.stream().filter(source -> source.get(state)).count())
                .max()
                .orElse(1);
    }

    private FlowRule infection() {
        List<Dimension> own =
                catalogue.space.compartment(CompartmentSpec.SUSCEPTIBLE).dimensions();
        Dimension[] dimensions =
                Lists.concat(catalogue.definition.strata(), own).toArray(new Dimension[0]);
        Optional<Group> infected = Optional.of(CompartmentSpec.group(CompartmentSpec.INFECTED));
        return FlowRule.named(Definition.INFECTIONS)
                .withSource(CompartmentSpec.group(CompartmentSpec.SUSCEPTIBLE))
                .withBranches(ImmutableBranch.of(infected, Optional.empty(), List.of()))
                .withAmount(Expression.quantity(Definition.FORCE, dimensions));
    }
}
