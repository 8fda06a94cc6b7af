package io.github.hiv4j.spark;

import io.github.hiv4j.run.Runner;
import java.io.Serializable;
import java.util.concurrent.CancellationException;

/**
 * What a piece of work gave or threw. Were its exception left to Spark, the piece would be tried again to no purpose
 * and the caller would get a {@code SparkException} in its place.
 */
sealed interface Outcome<T> extends Serializable {
    T get();

    static <T> Parcel<Outcome<T>> of(Runner.Job<T> job, int index) {
        try {
            return new Parcel<>(new Gave<>(job.run(index)));
        } catch (CancellationException killed) {
            // Spark stopped this attempt, and may make another.
            throw killed;
        } catch (RuntimeException thrown) {
            return new Parcel<>(new Threw<>(thrown));
        }
    }

    record Gave<T>(T get) implements Outcome<T> {}

    record Threw<T>(RuntimeException thrown) implements Outcome<T> {
        @Override
        public T get() {
            throw thrown;
        }
    }
}
