package io.github.hiv4j.internal.equations;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Definition;
import io.github.hiv4j.internal.definition.FlowSpec;
import io.github.hiv4j.internal.definition.OutputSpec;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.formula.Marks;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.SharedSums;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A model under one scenario as a graph. The states of people come first, and then one for each remembered value.
 * Parameters that are not said to vary are folded in at their defaults. Not thread-safe.
 */
public final class Equations {
    /** An instant movement of people. */
    public record Event(String name, Node time, List<Transfer> transfers) {}

    public final Structure structure;
    public final Graph graph;
    /** The people in each state at the start. Remembered values start at 0. */
    public final List<Node> initial;

    public final List<Transfer> transfers = new ArrayList<>();
    public final List<Event> events = new ArrayList<>();

    /** The recurring events in order, and then the scenario's moves. */
    public final List<Step> steps;

    public final Resolution resolution;

    private final ModelScope scope;
    private final Scenario scenario;
    private final BitSet varying;

    /** Records what is wrong, and goes on without it. */
    public Equations(Structure structure, Scenario scenario, BitSet varying, Problems problems) {
        this(structure, scenario, varying, Map.of(), Resolution.ADAPTIVE, problems);
    }

    private Equations(
            Structure structure,
            Scenario scenario,
            BitSet varying,
            Map<String, Integer> standIns,
            Resolution resolution,
            Problems problems) {
        this.resolution = resolution;
        this.structure = structure;
        this.scenario = scenario;
        this.varying = varying;
        this.scope = new ModelScope(structure, scenario, varying, standIns, resolution);
        this.graph = scope.graph;
        // Numbering the states in order keeps every sum over them in the same order.
        for (int state = 0; state < people(); state++) {
            graph.state(state);
        }
        initial = new InitialState(structure.catalogue, scope, problems).nodes();
        for (String flow : structure.flows.keySet()) {
            problems.attempt(() -> transfers.addAll(scope.flow(flow)));
        }
        Definition definition = structure.catalogue.definition;
        for (int i = 0; i < structure.events.size(); i++) {
            int event = i;
            problems.attempt(() -> addEvent(definition.events().get(event), structure.events.get(event)));
        }
        steps = scope.steps.all(problems);
        for (Expression extra : definition.extras()) {
            if (!(extra instanceof Parameter)) {
                problems.attempt(() -> scope.lowering.all(Inside.of(extra)));
            }
        }
    }

    /** Equations of a model that is known to be sound; a scenario may still be refused. */
    public static Equations of(Structure structure, Scenario scenario, BitSet varying) {
        return of(structure, scenario, varying, Resolution.ADAPTIVE);
    }

    static Equations of(Structure structure, Scenario scenario, BitSet varying, Resolution resolution) {
        Problems problems = new Problems();
        Equations equations = new Equations(structure, scenario, varying, Map.of(), resolution, problems);
        problems.throwIfAny();
        return equations;
    }

    /**
     * The same equations, but every count of a flow reads extra states, one for each of its transfers, numbered on from
     * the flow's entry in {@code standIns}. They show how a running total depends on each transfer.
     */
    public Equations counting(Map<String, Integer> standIns) {
        return new Equations(structure, scenario, varying, standIns, resolution, new Problems());
    }

    private void addEvent(FlowSpec spec, List<Move> moves) {
        String name = spec.name();
        Node time = scope.read(Inside.of(spec.time().orElseThrow()), Cell.empty(), "The time of '" + name + "'");
        scope.lowering.from(time);
        events.add(new Event(
                name, time, scope.transfers(moves, Bounds.probability("the share moved by '" + name + "'"), false)));
    }

    /** The number of states that hold people. */
    public int people() {
        return structure.catalogue.space.size();
    }

    /** The number of all states so far; lowering an output can add to it. */
    public int size() {
        return people() + scope.memories.size();
    }

    /** An output within a group. */
    public Node output(String name, String group) {
        OutputSpec output = structure.catalogue.output(name);
        if (!group.equals(Measure.ALL) && !output.isPerGroup()) {
            throw new BadInputException("Output '" + name + "' is only for the whole population, not for '" + group
                    + "'. Declare it with Output.byGroup(...).");
        }
        return scope.lowering.reporting(structure.catalogue.group(group)).node(Inside.of(output.value()), 0);
    }

    public Node value(Expression expression, Cell cell) {
        return scope.read(Inside.of(expression), cell, "The expression");
    }

    public Node quantity(String name, Cell cell) {
        return scope.lookUp(name, cell);
    }

    /** How each number of each quota stands. */
    public List<QuotaStatus> quotas() {
        return List.copyOf(scope.quotas.statuses.values());
    }

    /** The rate a year at which quotas close a gap in a number that they keep; 0 if none keeps one. */
    public double closingRate() {
        return quotas().stream().anyMatch(QuotaStatus::keeps) ? scope.quotas.closing : 0;
    }

    public List<Node> jumps() {
        return scope.lowering.jumps();
    }

    public List<Guard> guards() {
        return scope.lowering.guards();
    }

    public List<Memory> memories() {
        return List.copyOf(scope.memories.keySet());
    }

    /** The rate of change of every state. */
    public List<Node> derivative() {
        return SharedSums.in(graph, Lists.concat(net(transfers, false), memoryDerivative()));
    }

    /** The rate of change of each remembered value. */
    public List<Node> memoryDerivative() {
        return scope.memoryDerivative();
    }

    /** The people in each state just after an event. */
    public List<Node> after(Event event) {
        return net(event.transfers, true);
    }

    /** The new value of each state that a step changes, by the state's number. */
    public SortedMap<Integer, Node> after(Step step) {
        SortedMap<Integer, Node> values = new TreeMap<>(copies(step));
        List<Node> people = net(step.transfers(), true);
        for (int state = 0; state < people.size(); state++) {
            if (!people.get(state).equals(graph.state(state))) {
                values.put(state, people.get(state));
            }
        }
        gains(step, Transfer::people)
                .forEach((state, gain) -> values.put(state, graph.plainSum(List.of(graph.state(state), gain))));
        return values;
    }

    /** What a step adds to each total or lag that counts it, if each of its transfers moves so many people. */
    public Map<Integer, Node> gains(Step step, Function<Transfer, Node> moved) {
        Map<Integer, Node> gains = new TreeMap<>();
        scope.memories.forEach((memory, remembered) -> {
            if (!remembered.withSteps().equals(remembered.value())) {
                Node gain = scope.stepCounts.gain(remembered.withSteps(), step, moved);
                if (!gain.is(0)) {
                    gains.put(
                            remembered.state().index(),
                            memory.kind() == Memory.Kind.LAG ? graph.divide(gain, remembered.delay()) : gain);
                }
            }
        });
        return gains;
    }

    /** A leaf that stands for the people of one transfer of a step. It must not be compiled. */
    public Node standIn(Transfer transfer) {
        return scope.stepCounts.standIn(transfer);
    }

    /** The values that are remembered from just before a step, by the state's number. */
    public Map<Integer, Node> copies(Step step) {
        Map<Integer, Node> values = new TreeMap<>();
        scope.memories.forEach((memory, remembered) -> {
            if (!step.times().isOnce()
                    && memory.formula() instanceof Marks.Remembered formula
                    && step.flows().contains(formula.step)) {
                values.put(remembered.state().index(), remembered.value());
            }
        });
        return values;
    }

    /** Whether steps are all that changes the state. */
    public boolean isDiscrete() {
        return !steps.isEmpty()
                && transfers.isEmpty()
                && memoryDerivative().stream().allMatch(rate -> rate.is(0));
    }

    /** The net change in each state of people a year, with each recurring event as if spread over its period. */
    public List<Node> yearlyChange() {
        List<Node> change = net(transfers, false);
        for (Step step : steps) {
            List<Node> moved = net(step.transfers(), false);
            for (int state = 0; state < people(); state++) {
                change.set(
                        state,
                        graph.plainSum(List.of(
                                change.get(state),
                                graph.multiply(scope.steps.timesAYear(step.times()), moved.get(state)))));
            }
        }
        return change;
    }

    /** The value that each state which is set on 1 January takes then, by the state's number. */
    public Map<Integer, Node> yearStarts() {
        Map<Integer, Node> values = new LinkedHashMap<>();
        scope.memories.forEach((memory, remembered) -> {
            if (memory.kind() == Memory.Kind.YEAR_START) {
                values.put(remembered.state().index(), remembered.value());
            }
        });
        return values;
    }

    private List<Node> net(List<Transfer> moved, boolean withStart) {
        return NetChange.of(graph, people(), moved, withStart);
    }
}
