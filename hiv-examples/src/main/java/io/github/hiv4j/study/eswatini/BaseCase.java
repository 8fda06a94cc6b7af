package io.github.hiv4j.study.eswatini;

import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.models.eswatini.Eswatini;
import io.github.hiv4j.report.Axis;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.SeriesChart;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.study.Workbench;
import java.util.List;
import java.util.stream.DoubleStream;

/** The fitted epidemic, against which every scenario is set. */
final class BaseCase {
    static final int NOW = 2020;
    static final int HORIZON = 2040;
    static final List<Double> YEARS = years(2000, 2050, 1);
    static final List<String> CASCADE = List.of("diagnosed", "art_of_diagnosed", "suppressed_of_art");

    /** The groups that have multipliers of their own. */
    static final List<String> SCALED = List.of("low", "fsw", "clients");

    static final List<String> REPORTED = List.of("all", "low", "fsw", "clients");

    /** The authors' scheme for results. */
    final Simulation simulation = Eswatini.euler(20);

    final Scenario scaled = simulation.model().scenario("scaled");
    final Fit fit;
    final Results results;

    private final Workbench bench;

    BaseCase(Workbench bench, Fit fit) {
        this.bench = bench;
        this.fit = fit;
        Simulation yearly = simulation
                .outputs(
                        "prevalence",
                        "incidence",
                        "cum_infections",
                        "diagnosed",
                        "art_of_diagnosed",
                        "suppressed_of_art",
                        "suppressed_of_infected")
                .groups("all", "low", "fsw", "clients", "low_women", "low_men");
        results = run(yearly, fit, Scenario.base());
    }

    static List<Double> years(int first, int last, int gap) {
        return DoubleStream.iterate(first, year -> year <= last, year -> year + gap)
                .boxed()
                .toList();
    }

    static double[] array(List<Double> years) {
        return years.stream().mapToDouble(year -> year).toArray();
    }

    /** A group in words. */
    static String label(String group) {
        return switch (group) {
            case "all" -> "Everybody";
            case "low" -> "Lower risk";
            case "fsw" -> "Sex workers";
            case "clients" -> "Clients";
            case "low_women" -> "Other women";
            case "low_men" -> "Other men";
            default -> throw new IllegalArgumentException(group);
        };
    }

    Results run(Simulation what, Iterable<ParameterSet> sets, Scenario scenario) {
        return bench.run(what, sets, List.of(scenario)).get(0);
    }

    /** Prevalence in sex workers over that in other women. */
    Values fswRatio(double year) {
        return results.values("prevalence", "fsw", year).div(results.values("prevalence", "low_women", year));
    }

    /** Prevalence in clients over that in other men. */
    Values clientRatio(double year) {
        return results.values("prevalence", "clients", year).div(results.values("prevalence", "low_men", year));
    }

    void report(Published published) {
        published.put(
                "prevalence", "base", NOW, results.values("prevalence", NOW).interval());
        published.put("incidence", "base", NOW, results.values("incidence", NOW).interval());
        published.put("fsw_ratio", "base", NOW, fswRatio(NOW).interval());
        published.put("client_ratio", "base", NOW, clientRatio(NOW).interval());
        published.put("diag_rr_fsw", "base", fit.values("diag_rr_fsw").interval());
        bench.report()
                .section("The fitted epidemic")
                .text(
                        "As in the paper, results from here on use Euler's method at 20 steps a year. They are medians over "
                                + fit.size()
                                + " fits, with the central 95%. Lower risk means everybody outside sex work.")
                .charts(
                        byGroup("prevalence", "HIV prevalence", Axis.percent("Living with HIV")),
                        byGroup("incidence", "HIV incidence", Axis.percent("Infected per year")),
                        byGroup("diagnosed", "Diagnosed", Axis.percent("Of people with HIV")),
                        byGroup("art_of_diagnosed", "On ART", Axis.percent("Of the diagnosed")),
                        byGroup("suppressed_of_art", "Suppressed", Axis.percent("Of those on ART")),
                        byGroup("suppressed_of_infected", "Suppressed, overall", Axis.percent("Of people with HIV")));
    }

    private Chart byGroup(String output, String title, Axis axis) {
        SeriesChart chart = SeriesChart.overTime(title, axis.fromZero());
        // Nobody is treated until after 2004, so the cascade has no shares before.
        List<Double> years = years(output.endsWith("ence") ? 1980 : 2005, 2050, 1);
        for (String group : SCALED) {
            chart.band(label(group), years, year -> results.values(output, group, year));
        }
        return chart.build();
    }
}
