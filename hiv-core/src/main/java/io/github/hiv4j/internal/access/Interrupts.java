package io.github.hiv4j.internal.access;

import java.util.concurrent.CancellationException;

/** Lets long work be cancelled. */
public final class Interrupts {
    private static final int STEPS_BETWEEN_CHECKS = 4096;

    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was cancelled.");
        }
    }

    /** Checks now and then in a loop, so that short work, such as tidying up after an interrupt, can finish. */
    public static void checkAt(int step) {
        if ((step + 1) % STEPS_BETWEEN_CHECKS == 0) {
            check();
        }
    }
}
