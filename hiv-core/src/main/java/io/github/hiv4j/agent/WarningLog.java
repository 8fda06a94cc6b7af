package io.github.hiv4j.agent;

import io.github.hiv4j.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A run's warnings: for each cause, the first of the most severe. So it is the same wherever the run was branched. */
final class WarningLog {
    private record Graded(Warning warning, double severity) {}

    private final Map<String, Graded> byCause = new TreeMap<>();

    void add(Warning warning, double severity) {
        byCause.merge(
                warning.cause(),
                new Graded(warning, severity),
                (old, next) -> next.severity > old.severity ? next : old);
    }

    /** Takes in those of the run that this one goes on from. */
    void inherit(WarningLog earlier) {
        earlier.byCause.forEach(
                (cause, graded) -> byCause.merge(cause, graded, (own, old) -> own.severity > old.severity ? own : old));
    }

    List<Warning> list() {
        return byCause.values().stream().map(Graded::warning).toList();
    }
}
