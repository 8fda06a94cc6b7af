package io.github.hiv4j.spark;

import io.github.hiv4j.input.BadInputException;
import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * What a piece of work gave or threw. Were its exception left to Spark, the piece would be tried again to no purpose
 * and the caller would get a {@code SparkException} in its place.
 */
sealed interface Outcome<T> extends Serializable {
    T get();

    static <T> Parcel<Outcome<T>> of(Supplier<T> piece) {
        try {
            return Parcel.of(new Gave<>(piece.get()));
        } catch (Exception | AssertionError | LinkageError | StackOverflowError thrown) {
            if (TaskContext.get().isInterrupted()) {
                // Spark stopped this attempt, and may make another.
                throw thrown;
            }
            return Parcel.of(Threw.of(thrown));
        }
    }

    record Gave<T>(T get) implements Outcome<T> {}

    /** The copy stands in for an exception that the executor cannot pack, or that the driver cannot unpack. */
    record Threw<T>(@Nullable Parcel<Throwable> original, RuntimeException copy) implements Outcome<T> {
        private static final int MOST_CAUSES = 20;

        static <T> Threw<T> of(Throwable thrown) {
            RuntimeException copy = copyOf(thrown, MOST_CAUSES);
            try {
                return new Threw<>(Parcel.of(thrown), copy);
            } catch (RuntimeException unserialisable) {
                return new Threw<>(null, copy);
            }
        }

        private static RuntimeException copyOf(Throwable thrown, int causes) {
            RuntimeException copy = thrown instanceof BadInputException bad
                    ? new BadInputException(bad.problems())
                    : thrown instanceof CancellationException
                            ? new CancellationException(thrown.getMessage())
                            : new IllegalStateException(thrown.toString());
            copy.setStackTrace(thrown.getStackTrace());
            Throwable cause = thrown.getCause();
            if (cause != null && causes > 0) {
                copy.initCause(copyOf(cause, causes - 1));
            }
            return copy;
        }

        @Override
        public T get() {
            Throwable thrown;
            try {
                thrown = original == null ? copy : original.open();
            } catch (RuntimeException unreadable) {
                thrown = copy;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }
}
