package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.definition.CompartmentSpec;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.FlowRule;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.definition.Transmission;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Formula;
import io.github.hiv4j.internal.formula.Lowering;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.formula.ParameterSpec;
import io.github.hiv4j.internal.formula.Scope;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.internal.formula.Tally;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives formulas their meaning in one model under one scenario. */
final class ModelScope implements Scope {
    final Graph graph = new Graph();
    final Lowering lowering = new Lowering(graph, this);
    final Map<Memory, Remembered> memories = new LinkedHashMap<>();

    final StepCounts stepCounts = new StepCounts(graph);

    /** A remembered value's state, and what it follows: between steps, and with stand-ins for the people of steps. */
    record Remembered(Node state, Node value, Node withSteps, Node delay) {}

    private final Structure structure;
    private final Catalogue catalogue;
    private final StateSpace space;
    private final Changes changes;
    private final BitSet varying;
    private final Map<String, Integer> standIns;
    private final Map<String, Node> parameters = new HashMap<>();
    private final Map<String, List<Transfer>> flows = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();
    private final Map<String, Formula> quantities;
    private final Ranges ranges;
    final Steps steps;
    final Quotas quotas;
    private @Nullable Transmission transmission;

    ModelScope(
            Structure structure,
            Scenario scenario,
            BitSet varying,
            Map<String, Integer> standIns,
            Resolution resolution) {
        this.standIns = standIns;
        this.structure = structure;
        this.catalogue = structure.catalogue;
        this.space = catalogue.space;
        this.changes = new Changes(structure, scenario);
        this.varying = varying;
        this.quotas = new Quotas(structure, this, resolution);
        this.quantities = new LinkedHashMap<>(catalogue.quantities());
        this.ranges = new Ranges(graph, space.size());
        this.steps = new Steps(this, structure, changes.moves, ranges);
    }

    private Transmission transmission() {
        if (transmission == null) {
            transmission = new Transmission(catalogue.definition, space, changes.of(Changes.Target.PARTNERSHIP));
            transmission.quantities().forEach((name, value) -> quantities.put(name, Inside.of(value)));
        }
        return transmission;
    }

    @Override
    public Node parameter(ParameterSpec spec) {
        Node node = parameters.get(spec.name());
        if (node == null) {
            int position = catalogue.position(spec.name());
            Parameter parameter = catalogue.parameters.get(position);
            Node declared = varying.get(position) ? graph.parameter(position) : graph.constant(parameter.value());
            node = changed(Changes.Target.PARAMETER, spec.name(), declared, Cell::empty);
            if (!node.equals(declared) && (Double.isFinite(spec.least()) || Double.isFinite(spec.most()))) {
                String advice =
                        "It must lie from " + Problems.show(spec.least()) + " to " + Problems.show(spec.most()) + ".";
                lowering.guard(node, new Bounds(spec.name(), spec.least(), spec.most(), advice, true), Cell::empty);
            }
            parameters.put(spec.name(), node);
        }
        return node;
    }

    @Override
    public Node quantity(String name, Node declared, Shape shape, int index) {
        return changed(Changes.Target.QUANTITY, name, declared, () -> shape.cell(index));
    }

    Node changed(Changes.Target target, String name, Node declared, Supplier<Cell> cell) {
        List<Change> relevant = changes.to(target, name);
        return relevant.isEmpty()
                ? declared
                : once(
                        "the change to '" + name + "'",
                        () -> Changes.apply(relevant, declared, cell.get(), graph, lowering));
    }

    @Override
    public Node lookUp(String name, Cell cell) {
        transmission();
        Formula formula = quantities.get(name);
        if (formula == null) {
            for (String flow : structure.flows.keySet()) {
                if (name.equals(flow + ".shortfall")) {
                    return quotas.shortfall(flow, cell);
                }
            }
            throw new BadInputException(Problems.unknown("quantity", name, quantities.keySet()));
        }
        return once("'" + name + "'", () -> read(formula, cell, "The quantity '" + name + "'"));
    }

    @Override
    public Node remember(Memory memory, Node value, Node delay) {
        Remembered known = memories.get(memory);
        if (known == null) {
            known = new Remembered(
                    graph.state(space.size() + memories.size()), stepCounts.continuous(value), value, delay);
            memories.put(memory, known);
            if (memory.kind() == Memory.Kind.BEFORE_STEP) {
                ranges.noteCopy(known.state(), value);
            }
        }
        return known.state();
    }

    /** Says what an integral follows, where that depends on the integral itself. */
    void follow(Memory integral, Node value) {
        memories.computeIfPresent(
                integral, (unused, known) -> new Remembered(known.state(), value, value, known.delay()));
    }

    /** The rate of change of each remembered value. */
    List<Node> memoryDerivative() {
        List<Node> rates = new ArrayList<>();
        for (Map.Entry<Memory, Remembered> entry : memories.entrySet()) {
            Remembered memory = entry.getValue();
            rates.add(
                    switch (entry.getKey().kind()) {
                        case INTEGRAL -> memory.value();
                        case LAG -> graph.divide(graph.subtract(memory.value(), memory.state()), memory.delay());
                        case YEAR_START, BEFORE_STEP -> graph.zero();
                    });
        }
        return rates;
    }

    @Override
    public boolean hasSteps() {
        return steps.any();
    }

    @Override
    public Node[] tally(Tally.Kind kind, Route route, Shape by, boolean integrating) {
        Counts counts = new Counts(graph, space, by);
        space.check(route.source().and(route.recipient()));
        switch (kind) {
            case PEOPLE -> {
                for (int state : space.select(route.source())) {
                    counts.add(state, graph.state(state));
                }
            }
            case FLOW -> {
                for (String flow :
                        route.partnerships().isEmpty() ? catalogue.definition.flowNames() : route.partnerships()) {
                    countFlow(flow, route, counts, integrating);
                }
            }
            case INFECTIONS -> {
                if (changes.to(Changes.Target.FLOW, Definition.INFECTIONS).stream()
                        .anyMatch(change -> change.kind() != Change.Kind.MULTIPLY)) {
                    throw new BadInputException(
                            "A scenario sets or adds to 'infections', so they have no route to be counted by. Multiply it, or declare a flow for the others, as Travel does.");
                }
                Formula force = Inside.of(transmission().force(route));
                for (int state :
                        space.select(route.recipient().and(CompartmentSpec.group(CompartmentSpec.SUSCEPTIBLE)))) {
                    Cell cell = space.states().get(state);
                    Node rate = lowering.at(force, cell);
                    if (!changes.to(Changes.Target.FLOW, Definition.INFECTIONS).isEmpty()) {
                        // A change to the whole flow is shared among the routes.
                        Node whole = lookUp(Definition.FORCE, cell);
                        Node after = changed(Changes.Target.FLOW, Definition.INFECTIONS, whole, () -> cell);
                        rate = graph.multiply(rate, graph.apply(Op.RATIO, after, whole));
                    }
                    counts.add(state, infections(state, rate));
                }
            }
        }
        return counts.totals();
    }

    /** The people of a state who are infected at this part of their force of infection. */
    private Node infections(int state, Node rate) {
        if (standIns.isEmpty()) {
            return graph.multiply(rate, graph.state(state));
        }
        List<Node> parts = new ArrayList<>();
        List<Transfer> transfers = flow(Definition.INFECTIONS);
        for (int i = 0; i < transfers.size(); i++) {
            if (transfers.get(i).source() == state) {
                Node share = graph.apply(Op.RATIO, rate, transfers.get(i).rate());
                parts.add(graph.multiply(share, counted(transfers.get(i), i)));
            }
        }
        return graph.sum(parts);
    }

    Node counted(Transfer transfer, int position) {
        Integer first = standIns.get(transfer.flow());
        return first == null ? transfer.people() : graph.state(first + position);
    }

    private void countFlow(String flow, Route route, Counts counts, boolean integrating) {
        if (structure.flows.containsKey(flow)
                || !catalogue.definition.flowNames().contains(flow)) {
            List<Transfer> transfers = flow(flow);
            count(transfers, route, counts, i -> counted(transfers.get(i), i));
        }
        steps.forEachOf(
                flow,
                (times, transfers) -> count(
                        transfers,
                        route,
                        counts,
                        i -> integrating
                                ? stepCounts.standIn(transfers.get(i))
                                : graph.multiply(
                                        steps.timesAYear(times),
                                        transfers.get(i).people())));
    }

    private void count(List<Transfer> transfers, Route route, Counts counts, IntFunction<Node> people) {
        List<Cell> states = space.states();
        boolean named = !route.partnerships().isEmpty();
        for (int i = 0; i < transfers.size(); i++) {
            Transfer transfer = transfers.get(i);
            boolean enters = transfer.source() == Move.OUTSIDE;
            boolean leaves = transfer.destination() == Move.OUTSIDE;
            int origin = enters ? transfer.destination() : transfer.source();
            boolean arrives = leaves
                    ? named && route.recipient().isAll()
                    : route.recipient().contains(states.get(transfer.destination()));
            if (arrives && (named || !enters) && route.source().contains(states.get(origin))) {
                counts.add(origin, people.apply(i));
            }
        }
    }

    /** The transfers of a flow. */
    List<Transfer> flow(String name) {
        List<Transfer> transfers = flows.get(name);
        if (transfers == null) {
            List<Move> moves = structure.flows.get(name);
            if (moves == null) {
                throw new BadInputException(Problems.unknown("flow", name, structure.flows.keySet()));
            }
            boolean infections = name.equals(Definition.INFECTIONS)
                    && !catalogue.definition.partnerships().isEmpty();
            // The force of infection is made of checked parts, and is too dear to check again.
            boolean checked =
                    !infections || !changes.to(Changes.Target.FLOW, name).isEmpty();
            Bounds bounds = checked ? Bounds.rate("the rate of '" + name + "'") : null;
            transfers = once("the flow '" + name + "'", () -> {
                List<Transfer> all = transfers(
                        moves.stream()
                                .filter(move -> move.rule().quota().isEmpty())
                                .toList(),
                        bounds,
                        true);
                quotas.add(name, all);
                return all;
            });
            flows.put(name, transfers);
        }
        return transfers;
    }

    List<Transfer> transfers(List<Move> moves, @Nullable Bounds bounds, boolean changeable) {
        return transfers(
                moves,
                (rule, cell) -> {
                    Node size = size(rule, cell, changeable);
                    if (bounds != null) {
                        lowering.guard(
                                size,
                                rule.perHead() ? bounds : Bounds.rate("the size of '" + rule.name() + "'"),
                                () -> cell);
                    }
                    return size;
                },
                FlowRule::perHead);
    }

    /** A rule's rate or its people, at some levels. */
    Node size(FlowRule rule, Cell cell, boolean changeable) {
        Node amount = read(Inside.of(rule.amount().orElseThrow()), cell, "Flow '" + rule.name() + "'");
        return changeable ? changed(Changes.Target.FLOW, rule.name(), amount, () -> cell) : amount;
    }

    List<Transfer> transfers(List<Move> moves, BiFunction<FlowRule, Cell, Node> sizes, Predicate<FlowRule> perHead) {
        List<Transfer> transfers = new ArrayList<>();
        for (Move move : moves) {
            FlowRule rule = move.rule();
            String subject = "Flow '" + rule.name() + "'";
            Cell cell = move.whereRead(space);
            Node size = sizes.apply(rule, cell);
            List<Node> factors = new ArrayList<>(List.of(size));
            if (move.share().isPresent()) {
                factors.add(read(Inside.of(move.share().get()), cell, subject));
            }
            for (int i = 0; i < move.splits().size() && !size.is(0); i++) {
                factors.add(read(Inside.of(move.splits().get(i)), move.levels(), subject));
            }
            Node rate = graph.product(factors);
            if (rate.is(0)) {
                continue;
            }
            if (move.destination() == Move.NOWHERE) {
                throw new BadInputException(subject + " leads to [" + move.levels() + "], which does not exist. "
                        + "Narrow its from(...), or say where such people go with the compartment's merging(...).");
            }
            Node people = perHead.test(rule) ? graph.multiply(rate, graph.state(move.counted())) : rate;
            if (rule.arriving()) {
                transfers.add(new Transfer(rule.name(), Move.OUTSIDE, move.destination(), people, false, people));
                continue;
            }
            transfers.add(
                    new Transfer(rule.name(), move.source(), move.destination(), rate, perHead.test(rule), people));
        }
        return transfers;
    }

    /** A formula's node at a cell, which must have all its dimensions. */
    Node read(Formula formula, Cell cell, String subject) {
        for (Dimension dimension : formula.shape().dimensions()) {
            if (!cell.has(dimension.name())) {
                throw new BadInputException(
                        subject + " varies by '" + dimension + "', but is needed for people who have only "
                                + cell.dimensions() + ". Apply it to fewer people, or give it those dimensions alone.");
            }
            Dimension own = space.dimensions().get(dimension.name());
            if (own != null && own.size() != dimension.size()) {
                Shape.requireSameLevels(own, dimension);
            }
        }
        return lowering.at(formula, cell);
    }

    <T> T once(String what, Supplier<T> work) {
        if (!underWay.add(what)) {
            throw new BadInputException("The value of " + what + " depends on itself. Declare it from other values.");
        }
        try {
            return work.get();
        } finally {
            underWay.remove(what);
        }
    }
}
