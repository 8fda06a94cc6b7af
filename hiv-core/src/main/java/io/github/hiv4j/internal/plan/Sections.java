package io.github.hiv4j.internal.plan;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * The values that every kind of run computes at its stops, as nodes, in groups that are computed together. Each kind
 * adds the derivative, its form of the events and any sections of its own. Not thread-safe.
 */
public final class Sections {
    public static final int INITIAL = 1;
    /** Three sections: the guards that are checked once, after each jump, and at each stop. */
    public static final int GUARDS = 2;

    public static final int YEAR_STARTS = 5;
    public static final int OUTPUTS = 6;
    public static final int YEARLY_OUTPUTS = 7;
    /** A section for each event. A run's own sections follow. */
    public static final int EVENTS = 8;

    public final Equations equations;
    public final List<Column> columns;

    final List<List<Guard>> guards = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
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
        shared.addAll(List.of(List.copyOf(equations.yearStarts().values()), instant, yearly));
    }

    /** The number of the first section after the events. */
    public int own() {
        return EVENTS + equations.events.size();
    }

    /** Every section, given the derivative and those from the events on. */
    public List<List<Node>> with(List<Node> derivative, List<List<Node>> rest) {
        List<List<Node>> all = new ArrayList<>(Lists.concat(shared, rest));
        all.set(0, derivative);
        return all;
    }

    /** The sections of differential equations, in which an event gives the people in each state after it. */
    public List<List<Node>> deterministic() {
        List<Node> derivative = equations.derivative();
        List<List<Node>> events = new ArrayList<>();
        equations.events.forEach(event -> events.add(equations.after(event)));
        return with(derivative, events);
    }

    Node output(int column) {
        Node instant = shared.get(OUTPUTS).get(column);
        return instant.is(0) ? shared.get(YEARLY_OUTPUTS).get(column) : instant;
    }
}
