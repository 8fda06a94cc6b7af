package io.github.hiv4j.run;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.scenario.Scenario;
import java.io.Serializable;
import java.util.List;

/**
 * The work for one call of a simulator.
 *
 * @param sets the parameter sets
 * @param scenarios the scenarios, each run on every set
 * @param measures what to report, in order
 * @param limits ranges on some of the measures. A simulator may stop a run at the earliest that it misses, the first
 *     listed among those at one time, and fail it with {@link Limit#missedBy}; or it may ignore them
 * @param seed the seed of all random streams
 * @param firstRun the number of the first set's run; the others follow
 */
public record Batch(
        List<ParameterSet> sets,
        List<Scenario> scenarios,
        List<Measure> measures,
        List<Limit> limits,
        long seed,
        long firstRun)
        implements Serializable {
    /** Copies the lists. */
    public Batch {
        sets = List.copyOf(sets);
        scenarios = List.copyOf(scenarios);
        measures = List.copyOf(measures);
        limits = List.copyOf(limits);
    }

    /** The base scenario with no limits, the default seed, and runs numbered from 0. */
    public static Batch of(List<ParameterSet> sets, List<Measure> measures) {
        return new Batch(sets, List.of(Scenario.base()), measures, List.of(), RandomStreams.DEFAULT_SEED, 0);
    }
}
