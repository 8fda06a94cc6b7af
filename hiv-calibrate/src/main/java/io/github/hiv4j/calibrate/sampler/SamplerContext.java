package io.github.hiv4j.calibrate.sampler;

import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** What a calibration gives its sampler. Evaluations made through it are counted, and failed runs warned of. */
public interface SamplerContext {
    /** A numbered piece of work that may be sent to another machine, so it must capture only serialisable values. */
    @FunctionalInterface
    interface Job<T> extends Serializable {
        /** Does piece {@code index}, with a posterior of its own. */
        T run(int index, LogPosterior posterior);
    }

    /** The log posterior, for use on this thread. */
    LogPosterior posterior();

    /** The seed of the sampler's streams. With a {@link RandomStreams} stream for each step, none needs saving. */
    long seed();

    /** Evaluates points in full batches on the calibration's runner. Each run has random numbers of its own. */
    List<Evaluation> evaluate(List<double[]> points);

    /** Runs pieces of work, such as stretches of chains, on the runner, and hands their results over in order. */
    <T> void run(int count, Job<T> job, Consumer<? super T> receiver);

    /** Saves if it is time to, reports progress and stops if cancelled. A long step may call it where its state is whole. */
    void checkpoint();
}
