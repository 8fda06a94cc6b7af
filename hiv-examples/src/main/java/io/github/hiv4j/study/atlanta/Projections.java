package io.github.hiv4j.study.atlanta;

import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.models.atlanta.PrepMode;
import io.github.hiv4j.report.Axis;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.IntervalChart;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.study.Cells;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The 50 scenarios' runs, and their tables. */
final class Projections {
    private static final double NORMAL_95 = 1.96;

    private final Map<String, Results> results = new LinkedHashMap<>();
    private final Map<List<String>, Effect.Estimate> averted = new HashMap<>();
    private final long seed;

    Projections(Stages stages, long seed) {
        this.seed = seed;
        Atlanta.scenarios().forEach(scenario -> results.put(scenario.name(), stages.scenario(scenario)));
    }

    Results of(String scenario) {
        return Objects.requireNonNull(results.get(scenario), scenario);
    }

    Effect.Estimate averted(String scenario, String group) {
        return averted.computeIfAbsent(
                List.of(scenario, group), unused -> effect(scenario, group).averted());
    }

    /** Every measure in the last year: its spread between runs, and the Monte Carlo interval of its median. */
    Table outcomes() {
        Table.Builder table = Table.builder(
                "scenario",
                "measure",
                "group",
                "median",
                "runs_lower",
                "runs_upper",
                "monte_carlo_lower",
                "monte_carlo_upper");
        results.forEach((scenario, runs) -> {
            for (String measure : Stages.MEASURES) {
                for (String group : Stages.GROUPS) {
                    Values values = runs.values(measure, group, Atlanta.END);

                    // The count of runs below the true median is binomial.
                    Interval median =
                            values.interval(Math.min(0.999, NORMAL_95 / Math.sqrt(values.size() - values.failed())));
                    table.row(Cells.of(scenario, measure, group, values.interval(), median.lower(), median.upper()));
                }
            }
        });
        return table.build();
    }

    Table avertedTable() {
        Table.Builder table = Table.builder(
                "scenario",
                "group",
                "averted_pct",
                "repairing_lower",
                "repairing_upper",
                "monte_carlo_lower",
                "monte_carlo_upper",
                "runs_lower",
                "runs_upper");
        for (String scenario : interventions()) {
            for (String group : Stages.GROUPS) {

                Interval repaired = averted(scenario, group).repaired();
                Interval monteCarlo = averted(scenario, group).monteCarlo();
                Interval spread = effect(scenario, group).avertedBetweenRuns();
                table.row(Cells.of(
                        scenario,
                        group,
                        repaired,
                        monteCarlo.lower(),
                        monteCarlo.upper(),
                        spread.lower(),
                        spread.upper()));
            }
        }
        return table.build();
    }

    /** The number needed to test, wherever a scenario tests a group more. It is blank unless infections surely fall. */
    Table numberNeededToTest() {
        Table.Builder table = Table.builder(
                "scenario",
                "group",
                "number_needed_to_test",
                "repairing_lower",
                "repairing_upper",
                "monte_carlo_lower",
                "monte_carlo_upper",
                "ratio_of_means");
        for (String scenario : interventions()) {
            for (String group : groupsTestedMore(scenario)) {
                Effect effect = effect(scenario, group);
                Optional<Effect.Estimate> number =
                        averted(scenario, group).monteCarlo().lower() > 0
                                ? effect.numberNeededToTest()
                                : Optional.empty();
                if (number.isEmpty()) {
                    table.row(scenario, group, null, null, null, null, null, null);
                } else {
                    Interval repaired = number.get().repaired();
                    Interval monteCarlo = number.get().monteCarlo();
                    double ofMeans = effect.meanNumberNeededToTest();
                    table.row(Cells.of(scenario, group, repaired, monteCarlo.lower(), monteCarlo.upper(), ofMeans));
                }
            }
        }
        return table.build();
    }

    /** Infections averted by race, in those of a mode's scenarios that reach all men. */
    Chart avertedChart(PrepMode mode) {
        IntervalChart chart = IntervalChart.of(
                        "Infections averted in ten years, with " + mode + " PrEP", Axis.of("Infections averted (%)"))
                .reference(0);
        for (String scenario : interventions()) {
            if (Stages.modeOf(scenario) == mode && scenario.contains("_all_")) {
                String lever = scenario.substring(scenario.indexOf('_') + 1);
                Stages.RACES.forEach(
                        race -> chart.add(lever, race, averted(scenario, race).monteCarlo()));
            }
        }
        return chart.build().caption("Medians, with 95% Monte Carlo intervals.");
    }

    private static List<String> groupsTestedMore(String scenario) {
        if (!scenario.contains("_screen_") && !scenario.contains("_joint_")) {
            return List.of();
        }
        return scenario.contains("_black_") ? List.of("all", "black") : Stages.GROUPS;
    }

    private List<String> interventions() {
        return results.keySet().stream().filter(name -> !name.endsWith("_base")).toList();
    }

    private Effect effect(String scenario, String group) {
        return Effect.of(of(scenario), of(Stages.modeOf(scenario) + "_base"), group, seed);
    }
}
