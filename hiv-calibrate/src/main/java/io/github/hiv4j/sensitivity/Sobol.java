package io.github.hiv4j.sensitivity;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Shares an outcome's variance among parameters that vary independently over their priors. It takes samples x
 * (parameters + 2) runs on a randomly shifted Sobol sequence, with the estimators of Saltelli and others (2010). In a
 * stochastic simulator chance is one more source of variance, which no index claims. Each setter returns a changed
 * copy.
 */
public final class Sobol {
    private static final int DEFAULT_SAMPLES = 1024;
    private static final int BITS = 52;

    private final ImmutableExperiment experiment;
    private final int samples;

    private Sobol(ImmutableExperiment experiment, int samples) {
        this.experiment = experiment;
        this.samples = samples;
    }

    /** The analysis of one measure in the base scenario, over every parameter that has a prior. */
    public static Sobol of(Simulator simulator, Measure measure) {
        return of(simulator, Experiment.reading(measure));
    }

    /**
     * The analysis of any outcome. The function is handed an ensemble and gives a value for each of its sets:
     * {@code runs -> runs.compare(scenario).averted("infections", 2025, 2040)}.
     */
    public static Sobol of(Simulator simulator, Function<Ensemble, Values> outcome) {
        return new Sobol(Experiment.of(simulator, outcome), DEFAULT_SAMPLES);
    }

    /** Varies only these parameters. */
    public Sobol varying(String... names) {
        return new Sobol(experiment.varying(List.of(names)), samples);
    }

    /** Varies only these parameters, over the priors that they carry and not the model's. */
    public Sobol varying(List<Parameter> parameters) {
        return new Sobol(experiment.varyingAll(parameters), samples);
    }

    /** Holds the parameters that do not vary at these values, and not at their defaults. */
    public Sobol around(ParameterSet others) {
        return new Sobol(experiment.withOthers(others), samples);
    }

    /** The number of base samples: 1,024 unless set. Powers of 2 fill the space best. */
    public Sobol samples(int count) {
        if (count < 16) {
            throw new BadInputException("Sobol indices cannot be had from " + count + " samples. Give 16 or more.");
        }
        return new Sobol(experiment, count);
    }

    /** The seed of the design, the runs and the bootstrap. */
    public Sobol seed(long seed) {
        return new Sobol(experiment.withSeed(seed), samples);
    }

    /** Where to run. */
    public Sobol runner(Runner runner) {
        return new Sobol(experiment.withRunner(runner), samples);
    }

    /** Who hears of progress. */
    public Sobol progress(Progress progress) {
        return new Sobol(experiment.withProgress(progress), samples);
    }

    /** Runs the design. A sample with a failed run is left out, and the result warns of it. */
    public SobolIndices run() {
        List<String> names = experiment.names();
        double[][] design = design(2 * names.size());
        // Calls 0 and 1 are the two independent halves; each later one is the first with one column of the second.
        List<Values> calls = new ArrayList<>();
        for (int call = 0; call < names.size() + 2; call++) {
            double[][] points = new double[samples][];
            for (int row = 0; row < samples; row++) {
                int start = call == 1 ? names.size() : 0;
                points[row] = Arrays.copyOfRange(design[row], start, start + names.size());
                if (call > 1) {
                    points[row][call - 2] = design[row][names.size() + call - 2];
                }
            }
            calls.add(experiment.at(points, call == 1 ? ~experiment.seed() : experiment.seed()));
            experiment.progress().report("Sobol indices", (call + 1L) * samples, (names.size() + 2L) * samples);
        }
        int[] rows = Experiment.completeRows(calls);
        Values both = Values.concat(calls.subList(0, 2));
        if (both.isConstant()) {
            throw new BadInputException("The outcome is "
                    + Problems.show(calls.get(0).get(rows[0]))
                    + " in every run, so it has no variance to share. Choose one that depends on " + names + ".");
        }
        // The two halves, and then the change that each parameter makes to the first.
        double[][] outcomes = new double[calls.size()][samples];
        for (int call = 0; call < outcomes.length; call++) {
            Values own = call < 2 ? calls.get(call) : calls.get(call).minus(calls.get(0));
            for (int row : rows) {
                outcomes[call][row] = own.get(row);
            }
        }
        int failed = calls.stream().mapToInt(Values::failed).sum();
        return new SobolIndices(
                names,
                Bootstrap.intervals(rows, drawn -> indices(outcomes, drawn), experiment.seed(), failed),
                Values.concat(calls).warnings());
    }

    private double[][] design(int columns) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(columns);
        UniformRandomProvider random = RandomStreams.of(experiment.seed(), 0, "sobol shift");
        long[] shifts = new long[columns];
        Arrays.setAll(shifts, column -> random.nextLong(1L << BITS));
        double[][] design = new double[samples][];
        for (int row = 0; row < samples; row++) {
            double[] point = sequence.nextVector();
            // The half keeps points off 0 and 1, where an unbounded prior has no quantile.
            Arrays.setAll(point, i -> Math.scalb(((long) Math.scalb(point[i], BITS) ^ shifts[i]) + 0.5, -BITS));
            design[row] = point;
        }
        return design;
    }

    /** The first-order indices, and then the total ones. */
    private static double[] indices(double[][] outcomes, int[] rows) {
        double[] first = outcomes[0];
        double[] second = outcomes[1];
        double mean =
                Arrays.stream(rows).mapToDouble(row -> first[row] + second[row]).sum() / (2 * rows.length);
        double squares = 0;
        for (int row : rows) {
            squares += ((first[row] - mean) * (first[row] - mean) + (second[row] - mean) * (second[row] - mean)) / 2;
        }
        int count = outcomes.length - 2;
        double[] indices = new double[2 * count];
        for (int i = 0; i < count; i++) {
            for (int row : rows) {
                double change = outcomes[i + 2][row];
                indices[i] += (second[row] - mean) * change / squares;
                indices[count + i] += change * change / 2 / squares;
            }
        }
        return indices;
    }
}
