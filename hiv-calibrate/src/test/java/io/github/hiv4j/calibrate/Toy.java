package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A simulator whose outputs y0, y1, ... are formulas of its parameters x0, x1, ... It ignores limits and times. */
record Toy(List<Parameter> parameters, Formula formula, int batchSize, boolean isStochastic) implements Simulator {
    interface Formula extends Serializable {
        /** A value that is not a number fails the run. */
        double[] at(double[] x, org.apache.commons.rng.UniformRandomProvider random);
    }

    static final Distribution UNIT = Distribution.uniform(0, 1);
    static final Distribution STANDARD = Distribution.normal(0, 1);

    /** Each output is its parameter. */
    static Toy of(Distribution... priors) {
        List<Parameter> parameters = IntStream.range(0, priors.length)
                .mapToObj(i -> Parameter.named("x" + i).value(priors[i].mean()).prior(priors[i]))
                .toList();
        return new Toy(parameters, (x, random) -> x, 64, false);
    }

    Toy giving(Formula other) {
        return new Toy(parameters, other, batchSize, false);
    }

    Toy noisily(Formula other) {
        return new Toy(parameters, other, batchSize, true);
    }

    Toy inBatchesOf(int size) {
        return new Toy(parameters, formula, size, isStochastic);
    }

    Calibration fitting(Target... targets) {
        return Calibration.of(this).targets(List.of(targets)).runner(Runner.threads(1));
    }

    /** All that a fit holds, as text. */
    static String contents(Fit fit) {
        Map<String, Table> tables = new LinkedHashMap<>(fit.tables());
        tables.put("sets", fit.toTable());
        tables.put("targets", Targets.toTable(fit.targets()));
        fit.chains().ifPresent(chains -> tables.put("chains", chains.toTable()));
        StringBuilder text = new StringBuilder(fit + " " + fit.seed());
        tables.forEach(
                (name, table) -> text.append(name).append(table.columns()).append(table.rows()));
        return text.toString();
    }

    @Override
    public List<Measure> measures() {
        return List.of(Measure.of("y0", 0));
    }

    @Override
    public List<Results> run(Batch batch) {
        List<Run> runs = new ArrayList<>();
        for (ParameterSet set : batch.sets()) {
            long number = batch.firstRun() + runs.size();
            double[] x = new double[parameters.size()];
            Arrays.setAll(x, i -> set.get(parameters.get(i)));
            double[] y = formula.at(x, RandomStreams.of(batch.seed(), number, "noise"));
            double[] asked = new double[batch.measures().size()];
            Arrays.setAll(
                    asked,
                    i -> y[Integer.parseInt(batch.measures().get(i).output().substring(1))]);
            runs.add(Run.succeeded(number, set, asked));
        }
        return List.of(Results.of("base", batch.measures(), runs));
    }
}
