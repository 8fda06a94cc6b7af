package io.github.hiv4j.calibrate;

import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.RunTally;
import io.github.hiv4j.result.Table;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts of why draws were rejected, and of the runs that failed or are in doubt. Not thread-safe. */
final class Tally implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_NAMED = 5;

    final RunTally runs = new RunTally();

    private final Map<String, Long> counts = new HashMap<>();
    private final Map<String, String> examples = new HashMap<>();

    void add(String cause, long count) {
        counts.merge(cause, count, Long::sum);
    }

    /** Counts the run of a trial that is no draw, and so no rejection. */
    void addRun(Trial trial) {
        if (trial.run() != null) {
            runs.add(trial.run());
        }
    }

    void add(Trial trial) {
        addRun(trial);
        Failure failure = trial.failure();
        if (failure != null) {
            add(failure.cause(), 1);
            examples.putIfAbsent(failure.cause(), failure.detail());
        }
    }

    void addAll(String prefix, Tally other) {
        runs.addAll(other.runs);
        other.counts.forEach((cause, count) -> add(prefix + cause, count));
        other.examples.forEach((cause, example) -> examples.putIfAbsent(prefix + cause, example));
    }

    /** Whether a cause is the data's or the priors' word against a draw, and not a failure of its run. */
    static boolean isEvidence(String cause) {
        return cause.matches("(?s)(stage \\d+: )?(missed |zero likelihood|broke constraint |outside the prior).*");
    }

    long total() {
        return counts.values().stream().mapToLong(count -> count).sum();
    }

    /** The commonest first. */
    Map<String, Long> counts() {
        Map<String, Long> sorted = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
        return Collections.unmodifiableMap(sorted);
    }

    /** The commonest causes, as lines for a message. */
    String explain() {
        return counts().entrySet().stream()
                .limit(MOST_NAMED)
                .map(entry -> {
                    String example = examples.getOrDefault(entry.getKey(), "");
                    return "\n  " + entry.getValue() + " x " + entry.getKey()
                            + (example.isEmpty() ? "" : ". For example: " + example);
                })
                .collect(Collectors.joining());
    }

    Table toTable() {
        Table.Builder table = Table.builder("cause", "count");
        counts().forEach((cause, count) -> table.row(cause, count));
        return table.build();
    }

    static Tally fromTable(Table table) {
        Tally tally = new Tally();
        table.rows().forEach(row -> tally.add(row.text("cause"), (long) row.number("count")));
        return tally;
    }
}
