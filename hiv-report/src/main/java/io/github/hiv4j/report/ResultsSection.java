package io.github.hiv4j.report;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/** What a page shows of any results: each output over time, the cascade, and the last values. */
final class ResultsSection {
    /** In years. One time, computed in two ways, can differ in its last digit. */
    static final double SAME_TIME = 1e-9;

    private static final int MOST_CHARTS = 24;
    private static final int MOST_SERIES = 8;

    private ResultsSection() {}

    static void add(Report.Builder page, Simulator simulator, List<Results> all) {
        if (all.isEmpty()) {
            throw new BadInputException("There are no results to show. Give those of at least one scenario.");
        }
        page.section("Results");
        all.forEach(results -> page.warnings(results.warnings()));
        List<Results> valid = all.stream()
                .filter(results -> results.runs().stream().anyMatch(Run::isValid))
                .toList();
        Map<String, Set<String>> outputs = new LinkedHashMap<>();
        valid.forEach(results -> results.measures()
                .forEach(measure -> outputs.computeIfAbsent(measure.output(), name -> new LinkedHashSet<>())
                        .add(measure.group())));
        List<Chart> charts = new ArrayList<>();
        outputs.forEach((output, groups) -> {
            if (valid.size() == 1) {
                charts.add(byGroup(simulator, valid.get(0), output, groups));
            } else {
                (groups.contains(Measure.ALL) ? Set.of(Measure.ALL) : groups)
                        .forEach(group -> charts.add(byScenario(simulator, valid, output, group)));
            }
        });
        if (charts.size() > MOST_CHARTS) {
            page.text("These are the first " + MOST_CHARTS + " of " + charts.size()
                    + " charts. Measure fewer outputs to see others.");
        }
        List<Chart> shown = new ArrayList<>(charts.subList(0, Math.min(MOST_CHARTS, charts.size())));
        if (simulator instanceof Simulation simulation && !valid.isEmpty()) {
            simulation
                    .model()
                    .dimensions()
                    .forEach(dimension -> cascade(dimension, valid).ifPresent(shown::add));
        }
        page.charts(shown).table("Values at the end: medians, with the central 95% of runs", lastValues(valid));
    }

    /** An axis in the output's own unit, where the simulator knows it. */
    static Axis axis(Simulator simulator, String output) {
        String unit = simulator instanceof Simulation simulation
                ? simulation.model().outputs().stream()
                        .filter(each -> each.name().equals(output))
                        .map(each -> each.unit())
                        .findFirst()
                        .orElse("")
                : "";
        Axis axis = unit.equals("share")
                ? Axis.percent("Share")
                : Axis.of(unit.isEmpty() ? output : unit.substring(0, 1).toUpperCase(Locale.ROOT) + unit.substring(1));
        return axis.fromZero();
    }

    static String title(String output, String group) {
        return group.equals(Measure.ALL) ? output : output + ": " + group;
    }

    private static Chart byGroup(Simulator simulator, Results results, String output, Set<String> groups) {
        SeriesChart chart = SeriesChart.overTime(
                groups.size() == 1 ? title(output, groups.iterator().next()) : output, axis(simulator, output));
        groups.stream().limit(MOST_SERIES).forEach(group -> chart.band(group, results, output, group));
        return chart.build().caption(cut(groups.size(), "groups"));
    }

    private static Chart byScenario(Simulator simulator, List<Results> all, String output, String group) {
        SeriesChart chart = SeriesChart.overTime(title(output, group), axis(simulator, output));
        List<Results> having = all.stream()
                .filter(results -> !times(results, output, group).isEmpty())
                .toList();
        having.stream().limit(MOST_SERIES).forEach(results -> chart.band(results.scenario(), results, output, group));
        return chart.build().caption(cut(having.size(), "scenarios"));
    }

    private static String cut(int count, String things) {
        return count > MOST_SERIES ? "The first " + MOST_SERIES + " of " + count + " " + things + "." : "";
    }

    /** A cascade is a dimension whose later levels are all outputs. */
    private static Optional<Chart> cascade(Dimension dimension, List<Results> all) {
        List<String> steps = dimension.levels().subList(1, dimension.size());
        double year =
                all.get(0).measures().stream().mapToDouble(Measure::time).max().orElse(0);
        if (steps.size() < 2
                || !all.stream()
                        .allMatch(results -> steps.stream()
                                .allMatch(step -> times(results, step, Measure.ALL).stream()
                                        .anyMatch(time -> year - time < SAME_TIME)))) {
            return Optional.empty();
        }
        IntervalChart chart = IntervalChart.of(
                        "Care cascade in " + Problems.show(year), Axis.percent("Share of people with HIV"))
                .asBars();
        steps.forEach(step -> all.stream()
                .limit(MOST_SERIES)
                .forEach(results -> chart.add(
                        step, results.scenario(), results.values(step, year).interval())));
        return Optional.of(chart.build().caption(cut(all.size(), "scenarios")));
    }

    static List<Double> times(Results results, String output, String group) {
        return results.measures().stream()
                .filter(measure ->
                        measure.output().equals(output) && measure.group().equals(group))
                .map(Measure::time)
                .sorted()
                .toList();
    }

    private static Table lastValues(List<Results> all) {
        Table.Builder table = Table.builder("scenario", "output", "group", "time", "median", "lower", "upper");
        for (Results results : all) {
            Map<List<String>, Measure> last = new LinkedHashMap<>();
            results.measures()
                    .forEach(measure -> last.merge(
                            List.of(measure.output(), measure.group()),
                            measure,
                            BinaryOperator.maxBy(Comparator.comparingDouble(Measure::time))));
            for (Measure measure : last.values()) {
                Interval value = results.values(measure).interval();
                table.row(
                        results.scenario(),
                        measure.output(),
                        measure.group(),
                        measure.time(),
                        value.estimate(),
                        value.lower(),
                        value.upper());
            }
        }
        return table.build();
    }
}
