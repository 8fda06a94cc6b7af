package io.github.hiv4j.internal.chance;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.internal.course.Cache;
import io.github.hiv4j.internal.course.RunFailed;
import io.github.hiv4j.internal.equations.Checked;
import io.github.hiv4j.internal.ode.ParameterReader;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs batches of one model as random events, and keeps what it has compiled. Thread-safe. */
public final class ChanceEngine {
    private final Stepping stepping;
    private final double start;
    private final Cache<Reactions> compiled = new Cache<>();

    public ChanceEngine(Stepping stepping, double start) {
        this.stepping = stepping;
        this.start = start;
    }

    /** The model has every parameter of the batch's scenarios, and the measures have been checked. */
    public List<Results> run(Checked model, Batch batch) {
        ParameterReader reader = new ParameterReader(model.structure().catalogue);
        List<Results> results = new ArrayList<>();
        for (Scenario scenario : batch.scenarios()) {
            Map<BitSet, RandomWalk> walks = new HashMap<>();
            List<Run> runs = new ArrayList<>();
            for (ParameterSet set : batch.sets()) {
                long number = batch.firstRun() + runs.size();
                double[] values = reader.values(set);
                Failure failure = reader.failure(values);
                if (failure != null) {
                    runs.add(Run.failed(number, set, failure));
                    continue;
                }
                RandomWalk walk = walks.computeIfAbsent(
                        reader.varying(values),
                        varying -> new RandomWalk(reactions(model, scenario, varying, batch.measures()), stepping));
                try {
                    runs.add(Run.succeeded(
                            number, set, walk.run(values, RandomStreams.of(batch.seed(), number, "events"))));
                } catch (RunFailed failed) {
                    runs.add(Run.failed(number, set, failed.failure));
                }
            }
            results.add(Results.of(scenario.name(), batch.measures(), runs));
        }
        return results;
    }

    private Reactions reactions(Checked model, Scenario scenario, BitSet varying, List<Measure> measures) {
        return compiled.get(
                List.of(model, scenario.changes(), varying, measures),
                () -> new Reactions(model, scenario, varying, measures, start));
    }
}
