package io.github.hiv4j.run;

import java.util.concurrent.CancellationException;

/** Hears how long work is going, on the thread that started it, and can stop it. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports that so much of a task is done. Throw {@link CancellationException} to stop the work; interrupting its
     * thread does the same.
     */
    void report(String task, long done, long total);

    /** Hears nothing. */
    static Progress none() {
        return (task, done, total) -> {};
    }
}
