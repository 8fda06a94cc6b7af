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
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that is known of a model whatever the scenario and the parameters: its names, its states and its moves. */
public final class Structure {
    public final Catalogue catalogue;
    /** The moves of each flow, infections first. */
    public final Map<String, List<Move>> flows = new LinkedHashMap<>();

    final List<List<Move>> events = new ArrayList<>();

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
        for (FlowSpec event : definition.events()) {
            if (flows.containsKey(event.name())) {
                problems.add("An event and a flow are both named '" + event.name()
                        + "', but only the flow would be counted and changed under that name. Rename one.");
            }
            events.add(moves(event, problems));
        }
    }

    private List<Move> moves(FlowSpec flow, Problems problems) {
        List<Move> moves = new ArrayList<>();
        for (FlowRule rule : flow.rules()) {
            problems.attempt(() -> moves.addAll(Move.of(rule, catalogue.space)));
        }
        return moves;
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
