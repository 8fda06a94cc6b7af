package io.github.hiv4j.study.denmark;

import static io.github.hiv4j.study.denmark.DenmarkStudy.INCIDENCE;
import static io.github.hiv4j.study.denmark.DenmarkStudy.LAST_YEAR;
import static io.github.hiv4j.study.denmark.DenmarkStudy.PROGRAMME_START;

import io.github.hiv4j.calibrate.Design;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.models.denmark.Denmark;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.report.Axis;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.Charts;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.sensitivity.Prcc;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.study.Cells;
import io.github.hiv4j.study.Workbench;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Incidence in 2030 over the paper's ranges of PrEP coverage and faster diagnosis. The design is assumed. */
final class Sensitivity {
    private static final List<Double> COVERAGES = List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5);
    private static final List<Double> FACTORS = List.of(1.0, 1.5, 2.0, 2.5, 3.0);

    private Sensitivity() {}

    static void report(Workbench bench, Simulation simulation, int runs, List<ParameterSet> gridSets) {
        List<ParameterSet> sets = Denmark.publishedPosterior()
                .with(List.of(
                        Parameter.named("coverage").prior(Distribution.uniform(0, 0.5)),
                        Parameter.named("diagnosis_factor").prior(Distribution.uniform(1, 3))))
                .sample(Design.RANDOM, runs, bench.settings().seed());
        Values incidence =
                bench.run(simulation, sets, List.of(Scenario.base())).get(0).values(INCIDENCE, LAST_YEAR);
        Prcc prcc = Prcc.of(sets, incidence);
        bench.warnAll(prcc.warnings());
        Map<String, Interval> coefficients = new LinkedHashMap<>();
        prcc.ranked().forEach(name -> coefficients.put(name, prcc.coefficient(name)));
        bench.report()
                .section("Sensitivity")
                .text("Each of " + runs
                        + " runs takes a set from the published posterior, a PrEP coverage from 0 to 50% and a"
                        + " diagnosis factor from 1 to 3. Incidence per 1000 in 2030 is " + incidence.interval()
                        + ". We have no published coefficients to compare with.")
                .charts(
                        Charts.tornado(
                                        "What drives incidence in 2030",
                                        Axis.of("Partial rank correlation"),
                                        coefficients)
                                .caption("With 95% intervals."),
                        grid(bench, simulation, gridSets));
        bench.table("prcc.csv", "Partial rank correlations", prcc.toTable());
        Table.Builder table = Table.builder(Stream.concat(sets.get(0).names().stream(), Stream.of(INCIDENCE))
                .toList());
        for (int run = 0; run < sets.size(); run++) {
            if (incidence.isValid(run)) {
                table.row(
                        DoubleStream.concat(Arrays.stream(sets.get(run).values()), DoubleStream.of(incidence.get(run)))
                                .boxed()
                                .toArray());
            }
        }
        bench.folder().write("sensitivity.csv", table.build());
    }

    private static Chart grid(Workbench bench, Simulation simulation, List<ParameterSet> sets) {
        List<Results> all = bench.run(
                simulation,
                sets,
                Scenario.grid(List.of(axis("coverage", COVERAGES), axis("diagnosis_factor", FACTORS))));
        Table.Builder table = Table.builder("coverage", "diagnosis_factor", "median", "lower", "upper");
        double[][] medians = new double[COVERAGES.size()][FACTORS.size()];
        for (int i = 0; i < all.size(); i++) {
            int row = i / FACTORS.size();
            int column = i % FACTORS.size();
            Interval incidence = all.get(i).values(INCIDENCE, LAST_YEAR).interval();
            medians[row][column] = incidence.estimate();
            table.row(Cells.of(COVERAGES.get(row), FACTORS.get(column), incidence));
        }
        bench.folder().write("grid.csv", table.build());
        LabelledMatrix matrix = LabelledMatrix.of(
                COVERAGES.stream()
                        .map(share -> Problems.show(100 * share) + "%")
                        .toList(),
                FACTORS.stream().map(Problems::show).toList(),
                medians);
        return Charts.heatMap(
                        "Median incidence in 2030",
                        matrix,
                        "PrEP coverage",
                        "Diagnosis factor",
                        Axis.of("Per 1000 men per year"))
                .caption("Every cell uses the same " + sets.size() + " sets (grid.csv).");
    }

    private static List<Scenario> axis(String parameter, List<Double> values) {
        return values.stream()
                .map(value -> Scenario.named(parameter + "_" + value)
                        .from(PROGRAMME_START)
                        .set(parameter, value))
                .toList();
    }
}
