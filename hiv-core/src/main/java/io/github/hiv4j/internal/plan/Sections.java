package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Step;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The values that every kind of run computes at its stops, as nodes, in groups that are computed together. Each kind
 * adds the derivative, its form of the events and any sections of its own. Not thread-safe.
 */
public final class Sections {
    public static final int INITIAL = 1;
    /** Four sections: the guards that are checked once, after each jump, at each stop, and before steps. */
    public static final int GUARDS = 2;

    public static final int YEAR_STARTS = 6;
    public static final int OUTPUTS = 7;
    public static final int YEARLY_OUTPUTS = 8;
    /** A section for each event and then each step. A run's own sections follow. */
    public static final int EVENTS = 9;

    public final Equations equations;
    public final List<Column> columns;

    final List<List<Guard>> guards =
            List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

    /** By event and then by step, the states that its deterministic section replaces. */
    final List<int[]> replaced = new ArrayList<>();

    private final List<List<Node>> shared = new ArrayList<>();

    /** The columns must have been checked. */
    public Sections(Equations equations, List<Column> columns) {
        this.equations = equations;
        this.columns = columns;
        List<Node> instant = new ArrayList<>();
        List<Node> yearly = new ArrayList<>();
        for (Column column : columns) {
            Node value = equations.output(column.output(), column.group());
            boolean isYearly =
                    equations.structure.catalogue.output(column.output()).yearly();
            instant.add(isYearly ? equations.graph.zero() : value);
            yearly.add(isYearly ? value : equations.graph.zero());
        }
        shared.addAll(List.of(List.of(), equations.initial, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        for (Guard guard : equations.guards()) {
            Level level = guard.node().level;
            int when = level.slowerThan(Level.SEGMENT) ? 0 : level == Level.SEGMENT ? 1 : 2;
            guards.get(when).add(guard);
            shared.get(GUARDS + when).add(guard.node());
        }
        equations.quotas().forEach(quota -> shared.get(GUARDS + 2).addAll(quota.watched()));
        equations.steps.forEach(step -> guards.get(3).addAll(step.guards()));
        shared.add(guards.get(3).stream().map(Guard::node).toList());
        shared.addAll(List.of(List.copyOf(equations.yearStarts().values()), instant, yearly));
    }

    /** The number of the first section after the events. */
    public int own() {
        return EVENTS + equations.events.size() + equations.steps.size();
    }

    /** Every section, given the derivative and those from the events on. */
    public List<List<Node>> with(List<Node> derivative, List<List<Node>> rest) {
        List<List<Node>> all = new ArrayList<>(Lists.concat(shared, rest));
        all.set(0, derivative);
        return all;
    }

    /** The sections of differential equations, in which an event or a step gives the new values of some states. */
    public List<List<Node>> deterministic() {
        List<Node> derivative = equations.derivative();
        List<List<Node>> events = new ArrayList<>();
        replaced.clear();
        for (Equations.Event event : equations.events) {
            events.add(equations.after(event));
            replaced.add(IntStream.range(0, equations.people()).toArray());
        }
        for (Step step : equations.steps) {
            SortedMap<Integer, Node> values = equations.after(step);
            events.add(List.copyOf(values.values()));
            replaced.add(values.keySet().stream().mapToInt(state -> state).toArray());
        }
        return with(derivative, events);
    }

    Node output(int column) {
        Node instant = shared.get(OUTPUTS).get(column);
        return instant.is(0) ? shared.get(YEARLY_OUTPUTS).get(column) : instant;
    }
}
