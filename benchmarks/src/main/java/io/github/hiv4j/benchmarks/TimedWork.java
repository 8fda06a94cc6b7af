package io.github.hiv4j.benchmarks;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The JMH benchmark that times whatever work a race hands it. It does not fork, as each race has a JVM of its own. */
public class TimedWork {
    private static final TimeValue ITERATION = TimeValue.milliseconds(200);

    /** JMH makes its own instances, so the work cannot be passed to one. */
    private static volatile @Nullable Runnable current;

    /** One iteration: how often the work was done, and the mean seconds that it took. */
    record Iteration(long passes, double cpuSeconds, double wallSeconds) {}

    /** JMH reads the time by the clock, which other programs stretch. These counters give it the CPU time too. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Counters {
        /** How often the work has been done in this iteration. */
        public long passes;

        private double start;

        /** Starts the counts again. */
        @Setup(Level.Iteration)
        public void reset() {
            passes = 0;
            start = cpuClock();
        }

        /** The seconds that this thread and the garbage collector have spent in this iteration. */
        public double cpuSeconds() {
            return cpuClock() - start;
        }

        private static double cpuClock() {
            double seconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
            for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                seconds += collector.getCollectionTime() * 1e-3;
            }
            return seconds;
        }
    }

    /** Does the work once. */
    @Benchmark
    public void pass(Counters counters) {
        Objects.requireNonNull(current, "This benchmark is run by benchmarks/run, without --jmh.")
                .run();
        counters.passes++;
    }

    /** Iterations of a fifth of a second, or of one pass if that is longer. */
    static List<Iteration> repeated(Runnable work, int iterations) {
        return run(work, Mode.AverageTime, iterations);
    }

    static Iteration once(Runnable work) {
        return run(work, Mode.SingleShotTime, 1).get(0);
    }

    private static List<Iteration> run(Runnable work, Mode mode, int iterations) {
        Options options = new OptionsBuilder()
                .include(TimedWork.class.getName())
                .mode(mode)
                .timeUnit(TimeUnit.SECONDS)
                .forks(0)
                .syncIterations(false)
                .warmupIterations(0)
                .measurementIterations(iterations)
                .measurementTime(ITERATION)
                .timeout(TimeValue.hours(2))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        current = work;
        try {
            Collection<IterationResult> results =
                    new Runner(options).runSingle().getAggregatedResult().getIterationResults();
            return results.stream().map(TimedWork::iteration).toList();
        } catch (RunnerException failed) {
            throw new IllegalStateException("The work could not be timed.", failed);
        } finally {
            current = null;
        }
    }

    private static Iteration iteration(IterationResult result) {
        double passes = counter(result, "passes");
        return new Iteration(
                Math.round(passes),
                counter(result, "cpuSeconds") / passes,
                result.getPrimaryResult().getScore());
    }

    private static double counter(IterationResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name), name)
                .getScore();
    }
}
