package io.github.hiv4j.agent;

import io.github.hiv4j.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A run's warnings: for each cause, the first of the gravest. So it is the same wherever the run was branched. */
final class Doubts {
    private record Graded(Warning warning, double gravity) {}

    private final Map<String, Graded> byCause = new TreeMap<>();

    void add(Warning warning, double gravity) {
        byCause.merge(
                warning.cause(), new Graded(warning, gravity), (old, next) -> next.gravity > old.gravity ? next : old);
    }

    /** Takes in those of the run that this one goes on from. */
    void inherit(Doubts earlier) {
        earlier.byCause.forEach(
                (cause, graded) -> byCause.merge(cause, graded, (own, old) -> own.gravity > old.gravity ? own : old));
    }

    List<Warning> list() {
        return byCause.values().stream().map(Graded::warning).toList();
    }
}
