package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** Everything that a model declares. */
@Value.Immutable
@Value.Style(jdkOnly = true)
public interface Definition extends Serializable {
    /** The flow that partnerships give rise to. */
    String INFECTIONS = "infections";

    String FORCE = "force_of_infection";

    List<Dimension> strata();

    /** The share of the population in each stratum at the start. */
    Expression strataShares();

    Optional<Expression> size();

    List<CompartmentSpec> compartments();

    List<FlowSpec> flows();

    List<FlowSpec> events();

    /** The recurring events, in order. */
    List<StepSpec> steps();

    List<PartnershipSpec> partnerships();

    Expression infectiousness();

    Expression susceptibility();

    /** The factor on the whole force of infection. */
    Expression acquisition();

    /** Whether the chances of escaping each partnership multiply, where otherwise the risks add. */
    boolean compounded();

    /** Values that are lowered only for their guards, or to be looked up by name. */
    List<Expression> extras();

    Map<String, OutputSpec> outputs();

    Map<String, Group> groups();

    default List<String> flowNames() {
        List<String> names = new ArrayList<>(partnerships().isEmpty() ? List.of() : List.of(INFECTIONS));
        for (FlowSpec flow : allFlows()) {
            if (!names.contains(flow.name())) {
                names.add(flow.name());
            }
        }
        return names;
    }

    /** The continuous flows, and then those of the steps, where a name may come again. */
    default List<FlowSpec> allFlows() {
        List<FlowSpec> all = new ArrayList<>(flows());
        steps().forEach(step -> all.addAll(step.flows()));
        return all;
    }

    default List<String> partnershipNames() {
        List<String> names = new ArrayList<>();
        for (PartnershipSpec partnership : partnerships()) {
            names.add(partnership.name());
        }
        return names;
    }

    /** Every expression that is declared, other than those of transmission. */
    default List<Expression> expressions() {
        List<Expression> all = new ArrayList<>(extras());
        size().ifPresent(all::add);
        all.add(strataShares());
        for (CompartmentSpec compartment : compartments()) {
            compartment.initialPeople().ifPresent(all::add);
            compartment.initialShare().ifPresent(all::add);
            for (Split split : compartment.initialSplits()) {
                all.add(split.shares());
            }
        }
        for (FlowSpec flow : Lists.concat(allFlows(), events())) {
            flow.time().ifPresent(all::add);
            for (FlowRule rule : flow.rules()) {
                all.addAll(rule.expressions());
            }
        }
        for (OutputSpec output : outputs().values()) {
            all.add(output.value());
        }
        return all;
    }
}
