package io.github.hiv4j.report;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Charts of a partnership network's diagnostics, from the two tables that the diagnostics give. */
public final class NetworkCharts {
    private static final double NORMAL_95 = 1.96;

    private NetworkCharts() {}

    /** For each layer, how far its simulated statistics and durations lie from their targets. */
    public static List<Chart> againstTargets(Table diagnostics) {
        List<Chart> charts = new ArrayList<>();
        by("layer", diagnostics.filter(row -> row.has("difference_pct")).rows()).forEach((layer, rows) -> {
            IntervalChart chart = IntervalChart.of(
                            layer + ": simulated against target", Axis.percent("Difference from the target"))
                    .reference(0);
            for (Table.Row row : rows) {
                double miss = row.number("difference_pct") / 100;
                double margin = row.has("standard_error")
                        ? NORMAL_95 * row.number("standard_error") / Math.abs(row.number("target"))
                        : 0;
                chart.add(row.text("statistic"), Interval.of(miss, miss - margin, miss + margin));
            }
            charts.add(chart.build().caption("Means, with 1.96 Monte Carlo standard errors."));
        });
        return List.copyOf(charts);
    }

    /** One statistic of one layer through each run, about its target. */
    public static Chart trace(Table traces, String layer, String statistic) {
        List<Table.Row> rows = only("statistic", statistic, only("layer", layer, traces.rows()));
        SeriesChart chart = SeriesChart.of(layer + ": " + statistic, Axis.of("Years"), Axis.of(statistic));
        by("run", rows).values().forEach(run -> chart.line("Runs", column(run, "time"), column(run, "value")));
        return chart.threshold("Target", Values.of(column(rows, "target")).mean())
                .build();
    }

    private static List<Table.Row> only(String column, String value, List<Table.Row> rows) {
        Map<String, List<Table.Row>> groups = by(column, rows);
        List<Table.Row> found = groups.get(value);
        if (found == null) {
            throw new BadInputException(Problems.unknown(column, value, groups.keySet()));
        }
        return found;
    }

    private static Map<String, List<Table.Row>> by(String column, List<Table.Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.text(column), LinkedHashMap::new, Collectors.toList()));
    }

    private static double[] column(List<Table.Row> rows, String name) {
        return rows.stream().mapToDouble(row -> row.number(name)).toArray();
    }
}
