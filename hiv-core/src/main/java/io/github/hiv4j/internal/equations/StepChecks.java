package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.definition.Recurrence;
import io.github.hiv4j.internal.definition.StateSpace;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.formula.Lowering;
import io.github.hiv4j.internal.graph.Graph;
import io.github.hiv4j.internal.graph.Level;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.internal.graph.Op;
import io.github.hiv4j.strata.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Works out what must be checked of a step's sizes, and when. What always holds is never checked. */
final class StepChecks {
    /** Shares that sum to more than this may leave a count below 0 by rounding. */
    private static final double SAFE_TOTAL = 1 - 1e-9;

    private final Graph graph;
    private final Lowering lowering;
    private final Ranges ranges;
    private final Map<List<Object>, Guard> guards = new LinkedHashMap<>();

    StepChecks(Graph graph, Lowering lowering, Ranges ranges) {
        this.graph = graph;
        this.lowering = lowering;
        this.ranges = ranges;
    }

    void guard(Node size, Bounds bounds, Cell cell) {
        if (size.level.slowerThan(Level.SEGMENT)) {
            lowering.guard(size, bounds, () -> cell);
        } else if (!ranges.of(size).isWithin(bounds)) {
            guards.putIfAbsent(List.of(size, bounds.name()), new Guard(size, bounds, cell));
        }
    }

    Step step(List<String> flows, Recurrence times, List<Transfer> transfers, StateSpace space) {
        Map<Integer, List<Transfer>> bySource = new TreeMap<>();
        for (Transfer transfer : transfers) {
            if (transfer.source() != Move.OUTSIDE) {
                bySource.computeIfAbsent(transfer.source(), unused -> new ArrayList<>())
                        .add(transfer);
            }
        }
        Bounds together = Bounds.probability("the share moved by '" + String.join("' and '", flows) + "' in all");
        bySource.forEach((source, leaving) -> {
            List<Node> steady = leaving.stream()
                    .filter(one -> one.perHead() && one.rate().level.slowerThan(Level.SEGMENT))
                    .map(Transfer::rate)
                    .toList();
            if (steady.size() > 1) {
                guard(graph.sum(steady), together, space.states().get(source));
            }
        });
        int[] overdrawable = bySource.keySet().stream()
                .filter(source -> !isSafe(bySource.getOrDefault(source, List.of())))
                .mapToInt(source -> source)
                .toArray();
        return new Step(flows, times, transfers, List.copyOf(guards.values()), overdrawable);
    }

    private boolean isSafe(List<Transfer> leaving) {
        Transfer first = leaving.get(0);
        if (leaving.size() == 1 && !first.perHead()) {
            return first.rate().op == Op.MIN && first.rate().args.contains(graph.state(first.source()));
        }
        double most = 0;
        for (Transfer transfer : leaving) {
            most += transfer.perHead() ? ranges.of(transfer.rate()).most() : Double.POSITIVE_INFINITY;
        }
        return most <= (leaving.size() == 1 ? 1 : SAFE_TOTAL);
    }
}
