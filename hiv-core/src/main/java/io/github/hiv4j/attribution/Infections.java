package io.github.hiv4j.attribution;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The infections of a period by source, recipient and partnership, run by run. Narrow them, and then count them. */
public final class Infections {
    /** The name of whoever is in none of the groups that were asked for. */
    public static final String OTHERS = "others";

    /** The source of infections that a plain flow makes. The flow's name stands for their partnership. */
    public static final String UNKNOWN = "unknown";

    record Key(String source, String recipient, String partnership) {}

    private final Map<Key, Values> counts;
    private final List<Key> chosen;

    Infections(Map<Key, Values> counts) {
        this(counts, List.copyOf(counts.keySet()));
    }

    private Infections(Map<Key, Values> counts, List<Key> chosen) {
        this.counts = counts;
        this.chosen = chosen;
    }

    /** Only those transmitted by any of these groups. */
    public Infections from(String... sources) {
        return only("source", Key::source, sources);
    }

    /** Only those acquired by any of these groups. */
    public Infections to(String... recipients) {
        return only("recipient", Key::recipient, recipients);
    }

    /** Only those in any of these partnerships. */
    public Infections via(String... partnerships) {
        return only("partnership", Key::partnership, partnerships);
    }

    /** Their number, in the model's unit of people. */
    public Values count() {
        return sum(chosen);
    }

    /** Their share of all the period's infections. */
    public Values share() {
        return count().div(sum(counts.keySet()));
    }

    /** The mean number over runs, with a row for each source and a column for each recipient. Unlike medians, means add up. */
    public LabelledMatrix toMatrix() {
        List<String> sources = names(chosen, Key::source);
        List<String> recipients = names(chosen, Key::recipient);
        double[][] means = new double[sources.size()][recipients.size()];
        for (Key key : chosen) {
            means[sources.indexOf(key.source)][recipients.indexOf(key.recipient)] +=
                    sum(List.of(key)).mean();
        }
        return LabelledMatrix.of(sources, recipients, means);
    }

    /** A row for each route: {@code source,recipient,partnership,mean,median,lower,upper,failed_runs}, with 95% of runs between the bounds. */
    public Table toTable() {
        Table.Builder table =
                Table.builder("source", "recipient", "partnership", "mean", "median", "lower", "upper", "failed_runs");
        for (Key key : chosen) {
            Values count = sum(List.of(key));
            Interval range = count.interval();
            table.row(
                    key.source,
                    key.recipient,
                    key.partnership,
                    count.mean(),
                    range.estimate(),
                    range.lower(),
                    range.upper(),
                    range.failedRuns());
        }
        return table.build();
    }

    private Infections only(String kind, Function<Key, String> part, String... names) {
        List<String> known = names(counts.keySet(), part);
        List<String> wanted = List.of(names);
        for (String name : wanted) {
            if (!known.contains(name)) {
                throw new BadInputException(Problems.unknown(kind, name, known));
            }
        }
        return new Infections(
                counts,
                chosen.stream().filter(key -> wanted.contains(part.apply(key))).toList());
    }

    private static List<String> names(Collection<Key> keys, Function<Key, String> part) {
        return keys.stream().map(part).distinct().toList();
    }

    private Values sum(Collection<Key> keys) {
        Values total = counts.values().iterator().next().times(0);
        for (Key key : keys) {
            total = total.plus(Objects.requireNonNull(counts.get(key)));
        }
        return total;
    }
}
