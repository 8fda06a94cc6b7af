package io.github.hiv4j.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What one benchmark runs on.
 *
 * @param home the folder of the benchmarks
 */
record Track(String benchmark, Path home, boolean quick) {
    /** A result, and the CPU seconds that it took. */
    record Timed<T>(T result, double seconds) {}

    /** The seconds to spend on each side of a race, once it is warm. */
    double budget() {
        return quick ? 3 : 10;
    }

    /** The vector kernels take over after about six seconds of work. */
    private double warmUp() {
        return quick ? 8 : 12;
    }

    /** The least CPU seconds that work on one thread takes once it is warm, garbage collection included. */
    double cpuSeconds(Runnable work) {
        return least(work, TimedWork.Iteration::cpuSeconds);
    }

    /** The least seconds by the clock. */
    double wallSeconds(Runnable work) {
        return least(work, TimedWork.Iteration::wallSeconds);
    }

    /** Times work that is too long to repeat, with no warm-up. */
    static <T> Timed<T> once(Supplier<T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        double seconds = cpuSecondsOnce(() -> result.set(work.get()));
        return new Timed<>(Objects.requireNonNull(result.get()), seconds);
    }

    static double cpuSecondsOnce(Runnable work) {
        return TimedWork.once(work).cpuSeconds();
    }

    /** The warm-up is counted in the same seconds as the work, so a busy machine does not cut it short. */
    private double least(Runnable work, ToDoubleFunction<TimedWork.Iteration> seconds) {
        double spent = 0;
        double latest;
        do {
            TimedWork.Iteration iteration = TimedWork.repeated(work, 1).get(0);
            latest = iteration.passes() * seconds.applyAsDouble(iteration);
            spent += latest;
        } while (spent < warmUp());
        int iterations = Math.max(2, (int) (budget() / (quick ? 2 : 1) / latest));
        return TimedWork.repeated(work, iterations).stream()
                .mapToDouble(seconds)
                .min()
                .orElseThrow();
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
