package io.github.hiv4j.internal.course;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.ode.Column;
import io.github.hiv4j.internal.ode.Timing;
import io.github.hiv4j.result.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The equations behind some measures, and the actions that take a run to the last of them. Thread-safe once compiled. */
public final class Course {
    public static final int INITIAL = 1;
    public static final int YEAR_STARTS = 2;
    public static final int OUTPUTS = 3;
    public static final int YEARLY_OUTPUTS = 4;
    static final int STEADY_GUARDS = 5;
    static final int MOVING_GUARDS = 6;
    /** The first of the sections that the caller adds. */
    public static final int OWN = 7;

    public final Equations equations;
    public final List<Measure> measures;
    public final double start;
    /** The states that are set on 1 January. */
    public final List<Integer> latched;

    final List<Guard> steadyGuards = new ArrayList<>();
    final List<Guard> movingGuards = new ArrayList<>();
    private final List<List<Node>> sections = new ArrayList<>();
    private final int[] positions;
    private final List<Action> readings = new ArrayList<>();
    private final Timing timing;
    private volatile @Nullable List<Action> fixedActions;

    /** The measures must have been checked. */
    public Course(Equations equations, List<Measure> measures, double start) {
        this.equations = equations;
        this.measures = List.copyOf(measures);
        this.start = start;
        positions = new int[measures.size()];
        Map<Column, Integer> known = new HashMap<>();
        List<List<Node>> outputs = List.of(new ArrayList<>(), new ArrayList<>());
        List<Map<Double, List<Integer>>> due = List.of(new TreeMap<>(), new TreeMap<>());
        for (int i = 0; i < positions.length; i++) {
            Measure measure = measures.get(i);
            int delay = equations.structure.catalogue.output(measure.output()).yearly() ? 1 : 0;
            positions[i] = known.computeIfAbsent(new Column(measure.output(), measure.group()), column -> {
                outputs.get(delay).add(equations.output(column.output(), column.group()));
                return outputs.get(delay).size() - 1;
            });
            due.get(delay)
                    .computeIfAbsent(measure.time() + delay, unused -> new ArrayList<>())
                    .add(i);
        }
        due.get(0).forEach((time, numbers) -> readings.add(Action.at(Action.Kind.READ, time, numbers)));
        due.get(1).forEach((time, numbers) -> readings.add(Action.at(Action.Kind.READ_YEAR, time, numbers)));
        equations
                .guards()
                .forEach(guard -> (guard.node().level.slowerThan(Level.TIME) ? steadyGuards : movingGuards).add(guard));
        latched = List.copyOf(equations.yearStarts().keySet());
        timing = new Timing(equations);
        sections.addAll(List.of(
                List.of(), equations.initial, List.copyOf(equations.yearStarts().values())));
        sections.addAll(outputs);
        sections.add(steadyGuards.stream().map(Guard::node).toList());
        sections.add(movingGuards.stream().map(Guard::node).toList());
    }

    public List<Node> section(int number) {
        return sections.get(number);
    }

    /** Where a measure stands in its section. */
    public int position(int measure) {
        return positions[measure];
    }

    public Calculator.Compiled compile(List<Node> derivative, List<List<Node>> own) {
        List<List<Node>> all = new ArrayList<>(Lists.concat(sections, own));
        all.set(0, derivative);
        return new Calculator.Compiled(equations, all);
    }

    /** What a run with these parameters does, in order. It stops where the differential equations' solvers do. */
    public List<Action> actions(double[] parameters) {
        List<Action> actions = fixedActions;
        if (actions == null) {
            actions = arrange(timing.jumps(parameters));
            fixedActions = timing.isFixed() ? actions : null;
        }
        return actions;
    }

    private List<Action> arrange(List<Timing.Jump> jumps) {
        double end = readings.stream().mapToDouble(Action::time).max().orElse(start);
        List<Action> actions = new ArrayList<>(readings);
        actions.add(Action.at(Action.Kind.ENTER, start, List.of()));
        for (Timing.Jump jump : jumps) {
            double time = jump.time() + 0.0;
            requirePossible(jump);
            if (time > start && time <= end) {
                actions.add(Action.at(Action.Kind.ENTER, time, List.of()));
            }
            if (time <= end) {
                jump.events().forEach(event -> actions.add(Action.at(Action.Kind.EVENT, time, List.of(event))));
            }
        }
        for (double year = start; year <= end; year = Math.floor(year) + 1) {
            actions.add(Action.at(Action.Kind.NEW_YEAR, year, List.of()));
        }
        double[] stops = actions.stream()
                .mapToDouble(action -> action.time() + 0.0)
                .distinct()
                .sorted()
                .toArray();
        for (int i = 0; i < stops.length; i++) {
            actions.add(Action.at(Action.Kind.CHECK, stops[i], List.of()));
            if (i > 0) {
                actions.add(new Action(Action.Kind.ADVANCE, stops[i - 1], stops[i], List.of()));
            }
        }
        actions.removeIf(action -> action.kind() == Action.Kind.NEW_YEAR && latched.isEmpty());
        actions.sort(Comparator.<Action>comparingDouble(action -> action.time() + 0.0)
                .thenComparing(Action::kind));
        return List.copyOf(actions);
    }

    private void requirePossible(Timing.Jump jump) {
        if (Double.isNaN(jump.time())) {
            throw new RunFailed("the time of a jump is not a number", "The time of a jump or an event is NaN.");
        }
        if (jump.time() < start && !jump.events().isEmpty()) {
            String name = equations.events.get(jump.events().get(0)).name();
            throw new RunFailed(
                    "an event is before the start",
                    "The event '" + name + "' is in " + Problems.show(jump.time()) + ", before the run starts in "
                            + Problems.show(start) + ".");
        }
    }
}
