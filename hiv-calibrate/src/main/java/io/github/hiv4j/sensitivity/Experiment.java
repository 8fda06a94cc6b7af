package io.github.hiv4j.sensitivity;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immutables.value.Value;

/** An outcome as a function of the unit cube, whose axes are the quantiles of some parameters' priors. */
@Value.Immutable
@Value.Style(jdkOnly = true)
abstract class Experiment {
    abstract Simulator simulator();

    abstract Function<Ensemble, Values> outcome();

    abstract List<Parameter> varied();

    abstract ParameterSet others();

    abstract long seed();

    abstract Runner runner();

    abstract Progress progress();

    static ImmutableExperiment of(Simulator simulator, Function<Ensemble, Values> outcome) {
        return ImmutableExperiment.builder()
                .simulator(simulator)
                .outcome(outcome)
                .varied(simulator.parameters().stream()
                        .filter(parameter -> parameter.prior().isPresent())
                        .toList())
                .others(ParameterSet.defaults())
                .seed(RandomStreams.DEFAULT_SEED)
                .runner(Runner.allCores())
                .progress(Progress.none())
                .build();
    }

    static Function<Ensemble, Values> reading(Measure measure) {
        return ensemble -> ensemble.measures(List.of(measure)).run().values(measure);
    }

    /** The same experiment over only these of the simulator's parameters. */
    ImmutableExperiment varying(List<String> names) {
        ParameterTable table = ParameterTable.of(simulator().parameters());
        return varyingAll(names.stream().map(table::get).toList());
    }

    ImmutableExperiment varyingAll(List<Parameter> parameters) {
        for (Parameter parameter : ParameterTable.of(parameters).all()) {
            if (parameter.prior().isEmpty()) {
                throw new BadInputException(
                        "Parameter '" + parameter + "' has no prior to vary over. Give it one with prior(...).");
            }
        }
        return ImmutableExperiment.copyOf(this).withVaried(parameters);
    }

    List<String> names() {
        if (varied().isEmpty()) {
            throw new BadInputException("No parameter has a prior, so there is nothing to vary. Give some a prior.");
        }
        return varied().stream().map(Parameter::name).toList();
    }

    /** The outcome at each point. Calls with one seed give the points at one position the same random numbers. */
    Values at(double[][] points, long seed) {
        ParameterSet template = others().with(ParameterSet.of(names(), new double[varied().size()]));
        int[] positions = names().stream().mapToInt(template.names()::indexOf).toArray();
        List<ParameterSet> sets = new ArrayList<>();
        double[] values = template.values();
        for (double[] point : points) {
            for (int i = 0; i < point.length; i++) {
                values[positions[i]] = varied().get(i).prior().orElseThrow().quantile(point[i]);
            }
            sets.add(template.withValues(values));
        }
        Values outcomes =
                outcome().apply(Ensemble.of(simulator()).over(sets).seed(seed).runner(runner()));
        if (outcomes.size() != points.length) {
            throw new BadInputException("The outcome has " + outcomes.size() + " values for " + points.length
                    + " parameter sets. Give one for each, and leave the ensemble's sets and replicates as they are.");
        }
        return outcomes;
    }

    /** The positions at which every call has a value. With fewer than half, what is left would mislead. */
    static int[] completeRows(List<Values> calls) {
        Values all = calls.stream().reduce(Values::whereValid).orElseThrow();
        int[] rows = IntStream.range(0, all.size()).filter(all::isValid).toArray();
        if (2 * rows.length < all.size() || rows.length < 2) {
            throw new BadInputException("Only " + rows.length + " of " + all.size()
                    + " samples are free of failed runs. Narrow the priors to where the model is valid. "
                    + String.join(" ", Values.concat(calls).warnings()));
        }
        return rows;
    }
}
