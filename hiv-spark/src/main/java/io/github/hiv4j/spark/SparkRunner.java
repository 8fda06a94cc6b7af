package io.github.hiv4j.spark;

import io.github.hiv4j.run.Runner;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs work on a Spark cluster, with the same results as on one machine. Give it to any {@code runner(...)}. Spark runs
 * again what a lost worker was doing. The runner never stops its context.
 */
public final class SparkRunner implements Runner {
    private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
    private static final int PIECES_PER_CORE = 4;
    /** The second wave keeps the cores busy while the first ends. More would only fill the driver's memory. */
    private static final int WAVES_AT_ONCE = 2;

    private final JavaSparkContext spark;

    private SparkRunner(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** A runner on this context. */
    public static Runner of(JavaSparkContext spark) {
        return new SparkRunner(spark);
    }

    /** A runner on this context, such as a session's {@code sparkContext()}. */
    public static Runner of(SparkContext spark) {
        return of(JavaSparkContext.fromSparkContext(spark));
    }

    /** The cores of the executors that have joined so far, unless {@code spark.default.parallelism} is set. */
    @Override
    public int parallelism() {
        return spark.defaultParallelism();
    }

    @Override
    public <T> void run(int count, Job<T> job, Consumer<? super T> receiver) {
        try {
            if (count > 0) {
                runInWaves(count, job, receiver);
            }
        } catch (Exception thrown) {
            // Spark's Scala throws this from calls that do not declare it.
            if (thrown instanceof InterruptedException) {
                throw cancelled();
            }
            throw thrown;
        }
    }

    private <T> void runInWaves(int count, Job<T> job, Consumer<? super T> receiver) {
        Broadcast<Parcel<Job<T>>> work = spark.broadcast(new Parcel<>(job));
        Deque<Future<List<Parcel<Outcome<T>>>>> waves = new ArrayDeque<>();
        try {
            for (int next = 0; next < count || !waves.isEmpty(); ) {
                while (next < count && waves.size() < WAVES_AT_ONCE) {
                    int size = Math.min(count - next, PIECES_PER_CORE * parallelism());
                    waves.add(submit(work, next, next + size));
                    next += size;
                }
                for (Parcel<Outcome<T>> piece : await(waves.element())) {
                    Runner.stopIfCancelled();
                    receiver.accept(piece.open().get());
                }
                waves.remove();
            }
        } finally {
            // Cleaning up waits on the driver, which a pending interrupt would cut short.
            boolean interrupted = Thread.interrupted();
            if (!spark.sc().isStopped()) {
                waves.forEach(wave -> wave.cancel(true));
                work.unpersist(false);
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private <T> Future<List<Parcel<Outcome<T>>>> submit(Broadcast<Parcel<Job<T>>> work, int first, int end) {
        String callers = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
        spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
        try {
            return spark.parallelize(IntStream.range(first, end).boxed().toList(), end - first)
                    .map(index -> Outcome.of(work.value().open(), index))
                    .collectAsync();
        } finally {
            spark.setLocalProperty(INTERRUPT_ON_CANCEL, callers);
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("The work was cancelled.");
    }

    private static <T> T await(Future<T> wave) {
        try {
            return wave.get();
        } catch (InterruptedException interrupted) {
            throw cancelled();
        } catch (ExecutionException failed) {
            throw new IllegalStateException("Spark could not finish the work: " + failed.getCause(), failed);
        }
    }
}
