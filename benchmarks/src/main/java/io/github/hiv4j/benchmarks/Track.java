package io.github.hiv4j.benchmarks;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/**
 * What one benchmark runs on.
 *
 * @param home the folder of the benchmarks
 */
record Track(String benchmark, Path home, boolean quick) {
    /** The seconds to spend on each side of a race. */
    double budget() {
        return quick ? 3 : 10;
    }

    /** The least CPU seconds that work on this thread takes, collection included, so that warming up is left out. */
    double cpuSeconds(Runnable work) {
        return least(work, Track::cpuClock);
    }

    /** The least seconds by the clock. */
    double wallSeconds(Runnable work) {
        return least(work, () -> System.nanoTime() * 1e-9);
    }

    static double cpuClock() {
        double seconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            seconds += collector.getCollectionTime() * 1e-3;
        }
        return seconds;
    }

    private double least(Runnable work, DoubleSupplier clock) {
        double least = Double.POSITIVE_INFINITY;
        double start = clock.getAsDouble();
        int passes = 1;
        for (int round = 0; round < 2 || clock.getAsDouble() - start < budget(); round++) {
            double before = clock.getAsDouble();
            for (int pass = 0; pass < passes; pass++) {
                work.run();
            }
            double taken = clock.getAsDouble() - before;
            if (taken < 0.01) {
                passes *= 2;
            } else {
                least = Math.min(least, taken / passes);
            }
        }
        return least;
    }

    /** A path for files that a race makes. */
    Path scratch(String name) throws IOException {
        return Files.createDirectories(home.resolve("target/races")).resolve(name);
    }

    /** Prints a row. */
    void report(String peer, double oursSeconds, double peerSeconds) {
        System.out.println(new Lap(benchmark, peer, oursSeconds, peerSeconds).toCsv());
    }

    /** Prints what is not a ratio of times, apart from the rows. */
    void note(String text) {
        System.err.println(benchmark + ": " + text);
    }
}
