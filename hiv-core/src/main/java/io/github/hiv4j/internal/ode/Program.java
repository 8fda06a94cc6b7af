package io.github.hiv4j.internal.ode;

import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.internal.equations.Equations;
import io.github.hiv4j.internal.equations.Transfer;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.formula.Memory;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.PlainEvaluator;
import io.github.hiv4j.internal.solver.TunedEvaluator;
import io.github.hiv4j.internal.tape.Code;
import io.github.hiv4j.internal.tape.Pruning;
import io.github.hiv4j.strata.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model compiled for one scenario, one choice of varying parameters and one list of outputs. Thread-safe. */
final class Program {
    static final int INITIAL = 1;
    /** Three sections: the guards that are checked once, in each segment, and at each stop. */
    static final int GUARDS = 2;

    static final int YEAR_STARTS = 5;
    static final int OUTPUTS = 6;
    static final int YEARLY_OUTPUTS = 7;
    static final int EVENTS = 8;

    private static final int FEWEST_IN_LANES = 10;

    /** Lanes then take about 100 MB a thread. */
    private static final int MOST_SLOTS_IN_LANES = 60_000;

    final List<Cell> cells;
    final int people;
    final int states;
    final List<Memory> memories;
    final List<List<Guard>> guards = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    final int[] yearStarts;
    final List<String> eventNames = new ArrayList<>();
    final Timing timing;
    /** The jumps of every parameter set, if they are all the same. */
    final @Nullable List<Timing.Jump> fixedJumps;

    private final Supplier<Evaluator> plain;
    private final @Nullable Code code;
    private final @Nullable Pruning pruning;

    Program(Equations equations, List<Column> columns, boolean tuned) {
        Catalogue catalogue = equations.structure.catalogue;
        List<Node> instant = new ArrayList<>();
        List<Node> yearly = new ArrayList<>();
        for (Column column : columns) {
            Node value = equations.output(column.output(), column.group());
            boolean isYearly = catalogue.output(column.output()).yearly();
            instant.add(isYearly ? equations.graph.zero() : value);
            yearly.add(isYearly ? value : equations.graph.zero());
        }
        cells = catalogue.space.states();
        people = equations.people();
        states = equations.size();
        memories = equations.memories();
        timing = new Timing(equations);
        fixedJumps = timing.isFixed() ? timing.jumps(catalogue.defaults()) : null;

        List<List<Node>> sections = new ArrayList<>(List.of(equations.derivative(), equations.initial));
        for (int i = 0; i < guards.size(); i++) {
            sections.add(new ArrayList<>());
        }
        for (Guard guard : equations.guards()) {
            Level level = guard.node().level;
            int when = level.slowerThan(Level.SEGMENT) ? 0 : level == Level.SEGMENT ? 1 : 2;
            guards.get(when).add(guard);
            sections.get(GUARDS + when).add(guard.node());
        }
        Map<Integer, Node> latched = equations.yearStarts();
        yearStarts = new int[latched.size()];
        int next = 0;
        for (int state : latched.keySet()) {
            yearStarts[next++] = state;
        }
        sections.addAll(List.of(List.copyOf(latched.values()), instant, yearly));
        for (Equations.Event event : equations.events) {
            eventNames.add(event.name());
            sections.add(equations.after(event));
        }
        code = tuned ? new Code(catalogue.parameters.size(), sections) : null;
        pruning = code == null ? null : new Pruning(code);
        List<Transfer> transfers = tuned ? List.of() : equations.transfers;
        List<List<Node>> roots = tuned ? List.of() : sections;
        int count = people;
        plain = () -> new PlainEvaluator(transfers, count, roots);
    }

    Evaluator evaluator(int lanes) {
        return code == null || pruning == null ? plain.get() : new TunedEvaluator(code, pruning, lanes);
    }

    /** Whether this many sets are best run side by side. No result depends on it. */
    boolean suitsLanes(int sets) {
        return code != null && sets >= FEWEST_IN_LANES && code.slots() <= MOST_SLOTS_IN_LANES;
    }
}
