package io.github.hiv4j.report;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One chart of each kind, from made-up numbers, with a label that looks like markup in each. */
final class Gallery {
    static final String LABEL = "<b>&";

    private Gallery() {}

    static Results results(String scenario, double fall) {
        List<Measure> measures = new ArrayList<>();
        for (String output : List.of("prevalence", "diagnosed", LABEL)) {
            IntStream.rangeClosed(2000, 2030).forEach(year -> measures.add(Measure.of(output, year)));
        }
        List<Run> runs = new ArrayList<>();
        for (int run = 0; run <= 20; run++) {
            double level = 0.1 + run / 1000.0;
            runs.add(Run.succeeded(
                    run,
                    ParameterSet.defaults(),
                    measures.stream()
                            .mapToDouble(measure -> level * Math.exp(-fall * (measure.time() - 2000)))
                            .toArray()));
        }
        runs.add(Run.failed(21, ParameterSet.defaults(), new Failure("negative rate", "A rate is -1.")));
        return Results.of(scenario, measures, runs);
    }

    static List<Chart> charts() {
        Random random = new Random(1);
        List<Parameter> parameters = Stream.of(LABEL, "testing", "dropout")
                .map(name -> Parameter.named(name)
                        .prior(Distribution.uniform(0, 0.002))
                        .unit("per year"))
                .toList();
        List<ParameterSet> sets = Stream.generate(() -> ParameterSet.of(
                        List.of(LABEL, "testing", "dropout"),
                        random.doubles(3).map(u -> u * u * 0.002).toArray()))
                .limit(400)
                .toList();
        LabelledMatrix matrix = LabelledMatrix.of(
                List.of(LABEL, "middle", "high"), new double[][] {{0.7, 0.2, 0.1}, {0.3, 0.5, 0.2}, {0, 0.1, 0.9}});
        return List.of(
                SeriesChart.overTime("Bands", Axis.percent("Prevalence").fromZero())
                        .band("base", results("base", 0.01), "prevalence")
                        .band(LABEL, results("more", 0.04), "prevalence")
                        .target("Survey", 2012, Interval.of(0.1, 0.09, 0.12))
                        .threshold("Goal", 0.02)
                        .build(),
                SeriesChart.of("Scatter", Axis.of(LABEL).logarithmic(), Axis.of("People"))
                        .points("runs", new double[] {1, 30, 1000}, new double[] {1e5, 3e5, 2e5})
                        .line("trend", new double[] {1, 1000}, new double[] {1e5, 3e5})
                        .build(),
                IntervalChart.of("Effects", Axis.percent("Infections averted"))
                        .reference(0)
                        .add(
                                "A long label, as a published result has, 2018 to 2038",
                                "Ours",
                                Interval.of(0.3, 0.2, 0.4))
                        .add(LABEL, "Ours", Interval.of(0.1, -0.05, 0.2))
                        .add(LABEL, "Published", Interval.of(0.12, 0.1, 0.15))
                        .build(),
                Charts.tornado(
                        "Tornado",
                        Axis.of("PRCC"),
                        Map.of("weak", Interval.of(0.1, 0, 0.2), LABEL, Interval.of(-0.8, -0.9, -0.7))),
                Charts.cascade(results("base", 0), 2020, List.of("diagnosed", LABEL), List.of("all")),
                Charts.heatMap("Mixing", matrix, "Own group", "Partner's group", Axis.percent("Share of partners")),
                Charts.stackedShares(
                        "Shares",
                        "Share of infections",
                        List.of(2000.0, 2010.0, 2020.0),
                        new TreeMap<>(Map.of(LABEL, new double[] {1, 2, 3}, "main", new double[] {3, 2, 2}))),
                Charts.alluvial("Who infected whom", matrix),
                Charts.trace(parameters.get(0), List.of(sets.subList(0, 200), sets.subList(200, 400))),
                Charts.pairs(parameters, sets),
                Charts.priorAgainstFit(parameters.get(0), sets));
    }
}
