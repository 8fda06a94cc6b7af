package io.github.hiv4j.study;

import io.github.hiv4j.models.published.Effort;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;

/**
 * What the user chose for a calibration or a study.
 *
 * @param seed the seed of all random streams
 * @param runner where work runs
 * @param progress who hears of progress
 * @param quick whether to do the same steps at a smaller size
 */
public record Settings(long seed, Runner runner, Progress progress, boolean quick) {
    /** The size of a calibration. */
    public Effort effort() {
        return quick ? Effort.QUICK : Effort.FULL;
    }

    /** An ensemble with this seed and runner, whose progress is reported under a name. */
    public Ensemble ensemble(Simulator simulator, String task) {
        return Ensemble.of(simulator)
                .seed(seed)
                .runner(runner)
                .progress((unnamed, done, total) -> progress.report(task, done, total));
    }
}
