package io.github.hiv4j.sensitivity;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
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
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * Screens many parameters cheaply by moving one at a time (Morris 1991). Each prior is cut into four equally likely
 * levels, and a path moves every parameter once, by two levels, in a random order. It takes paths x (parameters + 1)
 * runs. The runs of a path share their random numbers. Each setter returns a changed copy.
 */
public final class Morris {
    private static final int DEFAULT_PATHS = 64;
    private static final int LEVELS = 4;
    private static final double MOVE = 0.5;

    private final ImmutableExperiment experiment;
    private final int paths;

    private Morris(ImmutableExperiment experiment, int paths) {
        this.experiment = experiment;
        this.paths = paths;
    }

    /** The screening of one measure in the base scenario, over every parameter that has a prior. */
    public static Morris of(Simulator simulator, Measure measure) {
        return of(simulator, Experiment.reading(measure));
    }

    /** The screening of any outcome. The function is handed an ensemble and gives a value for each of its sets. */
    public static Morris of(Simulator simulator, Function<Ensemble, Values> outcome) {
        return new Morris(Experiment.of(simulator, outcome), DEFAULT_PATHS);
    }

    /** Varies only these parameters. */
    public Morris varying(String... names) {
        return new Morris(experiment.varying(List.of(names)), paths);
    }

    /** Varies only these parameters, over the priors that they carry and not the model's. */
    public Morris varying(List<Parameter> parameters) {
        return new Morris(experiment.varyingAll(parameters), paths);
    }

    /** Holds the parameters that do not vary at these values, and not at their defaults. */
    public Morris around(ParameterSet others) {
        return new Morris(experiment.withOthers(others), paths);
    }

    /** The number of paths: 64 unless set. */
    public Morris paths(int count) {
        if (count < 4) {
            throw new BadInputException("Morris screening cannot be done on " + count + " paths. Give 4 or more.");
        }
        return new Morris(experiment, count);
    }

    /** The seed of the paths, the runs and the bootstrap. */
    public Morris seed(long seed) {
        return new Morris(experiment.withSeed(seed), paths);
    }

    /** Where to run. */
    public Morris runner(Runner runner) {
        return new Morris(experiment.withRunner(runner), paths);
    }

    /** Who hears of progress. */
    public Morris progress(Progress progress) {
        return new Morris(experiment.withProgress(progress), paths);
    }

    /** Runs the paths. One with a failed run is left out, and the result warns of it. */
    public ElementaryEffects run() {
        List<String> names = experiment.names();
        double[][] points = new double[paths][names.size()];
        int[][] orders = new int[paths][];
        for (int path = 0; path < paths; path++) {
            UniformRandomProvider random = RandomStreams.of(experiment.seed(), path, "morris path");
            Arrays.setAll(points[path], i -> (random.nextInt(LEVELS) + 0.5) / LEVELS);
            orders[path] = new PermutationSampler(random, names.size(), names.size()).sample();
        }
        List<Values> calls = new ArrayList<>(List.of(experiment.at(points, experiment.seed())));
        double[][] moves = new double[paths][names.size()];
        for (int step = 0; step < names.size(); step++) {
            for (int path = 0; path < paths; path++) {
                int moved = orders[path][step];
                moves[path][step] = points[path][moved] < MOVE ? MOVE : -MOVE;
                points[path][moved] += moves[path][step];
            }
            calls.add(experiment.at(points, experiment.seed()));
            experiment.progress().report("Morris screening", (step + 2L) * paths, (names.size() + 1L) * paths);
        }
        int[] rows = Experiment.completeRows(calls);
        double[][] effects = new double[names.size()][rows.length];
        for (int step = 0; step < names.size(); step++) {
            Values changes = calls.get(step + 1).minus(calls.get(step));
            for (int i = 0; i < rows.length; i++) {
                effects[orders[rows[i]][step]][i] = changes.get(rows[i]) / moves[rows[i]][step];
            }
        }
        int failed = calls.stream().mapToInt(Values::failed).sum();
        return new ElementaryEffects(
                names, effects, experiment.seed(), failed, Values.concat(calls).warnings());
    }
}
