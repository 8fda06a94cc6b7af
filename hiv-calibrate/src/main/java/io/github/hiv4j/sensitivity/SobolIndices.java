package io.github.hiv4j.sensitivity;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Each parameter's share of an outcome's variance, with 95% bootstrap intervals. The bootstrap takes the samples as
 * independent, so for smooth outcomes the intervals are wider than the true error. An estimate near 0 may be negative.
 */
public final class SobolIndices {
    private final List<String> names;
    private final List<Interval> indices;
    private final List<String> warnings;

    SobolIndices(List<String> names, List<Interval> indices, List<String> warnings) {
        this.names = names;
        this.indices = indices;
        this.warnings = warnings;
    }

    /** The share of the variance that knowing this parameter alone would remove. */
    public Interval firstOrder(String parameter) {
        return indices.get(position(parameter));
    }

    /** The share of the variance in which this parameter has a part, alone or with others. */
    public Interval total(String parameter) {
        return indices.get(names.size() + position(parameter));
    }

    /** The parameters, from the largest total index to the smallest. */
    public List<String> ranked() {
        return names.stream()
                .sorted(Comparator.comparingDouble(name -> -total(name).estimate()))
                .toList();
    }

    /** Reasons to doubt the indices, in plain words: failed runs, with where they lie, and the runs' own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each parameter, largest first, with both indices and their intervals. */
    public Table toTable() {
        Table.Builder table = Table.builder(
                "parameter",
                "first_order",
                "first_order_lower",
                "first_order_upper",
                "total",
                "total_lower",
                "total_upper");
        for (String name : ranked()) {
            Interval first = firstOrder(name);
            Interval total = total(name);
            table.row(
                    name,
                    first.estimate(),
                    first.lower(),
                    first.upper(),
                    total.estimate(),
                    total.lower(),
                    total.upper());
        }
        return table.build();
    }

    @Override
    public String toString() {
        return ranked().stream()
                .map(name -> name + ": first order " + firstOrder(name) + "; total " + total(name))
                .collect(Collectors.joining("\n"));
    }

    private int position(String parameter) {
        return Problems.indexOf("varied parameter", parameter, names);
    }
}
