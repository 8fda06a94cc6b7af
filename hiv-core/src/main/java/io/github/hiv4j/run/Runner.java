package io.github.hiv4j.run;

import io.github.hiv4j.internal.access.Interrupts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Where work runs: on this thread, on several, or on a cluster. It never changes a result. */
public interface Runner {
    /**
     * A numbered piece of work. It carries all that it needs, so that it can be sent to another machine.
     *
     * @param <T> its result, which a cluster needs to be serialisable
     */
    @FunctionalInterface
    interface Job<T> extends Serializable {
        /** Does piece {@code index}. */
        T run(int index);
    }

    /**
     * Runs pieces 0 to {@code count - 1} and hands their results over in that order, on the calling thread. If a piece
     * or the receiver throws, or the thread is interrupted, the rest are stopped.
     */
    <T> void run(int count, Job<T> job, Consumer<? super T> receiver);

    /** How many pieces can run at once. */
    int parallelism();

    /** Runs the pieces and lists their results in order. */
    default <T> List<T> map(int count, Job<T> job) {
        List<T> results = new ArrayList<>(count);
        run(count, job, results::add);
        return results;
    }

    /** As many threads as the machine has cores. */
    static Runner allCores() {
        return threads(Runtime.getRuntime().availableProcessors());
    }

    /** This many threads, which live only as long as each call. With 1, work runs on the calling thread. */
    static Runner threads(int count) {
        return new ThreadRunner(count);
    }

    /** Throws {@link CancellationException} if this thread has been interrupted. Long loops call it. */
    static void stopIfCancelled() {
        Interrupts.check();
    }
}
