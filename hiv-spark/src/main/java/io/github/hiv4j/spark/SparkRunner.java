package io.github.hiv4j.spark;

import io.github.hiv4j.run.Runner;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs work on a Spark cluster, with the same results as on one machine. Give it to any {@code runner(...)}. Spark runs
 * again what a lost worker was doing. The runner never stops its context.
 */
public final class SparkRunner implements Runner {
    private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
    private static final String JOB_CANCELLED = "SPARK_JOB_CANCELLED";
    private static final int PIECES_PER_CORE = 4;
    /** The second wave keeps the cores busy while the first ends. More would only fill the driver's memory. */
    private static final int WAVES_AT_ONCE = 2;

    /** Ample for the figures that Spark sends back with each task, which count towards its limit on results. */
    private static final int BYTES_PER_TASK = 8192;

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
        int bytesPerJob = bytesPerJob();
        Broadcast<Parcel<Job<T>>> work = spark.broadcast(Parcel.of(job));
        Deque<Wave<T>> waves = new ArrayDeque<>();
        try {
            for (int next = 0; next < count || !waves.isEmpty(); ) {
                while (next < count && waves.size() < WAVES_AT_ONCE) {
                    int most = Math.min(PIECES_PER_CORE * parallelism(), Math.max(1, bytesPerJob / BYTES_PER_TASK));
                    int size = Math.min(count - next, most);
                    waves.add(submit(work, next, next + size, bytesPerJob));
                    next += size;
                }
                waves.element().deliver(receiver);
                waves.remove().discard();
            }
        } catch (InterruptedException interrupted) {
            throw cancelled();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof SparkException cause && JOB_CANCELLED.equals(cause.getCondition())) {
                throw new CancellationException("The work was cancelled. " + cause.getMessage());
            }
            throw new IllegalStateException("Spark could not finish the work: " + failed.getCause(), failed);
        } finally {
            // Cleaning up waits on the driver, which a pending interrupt would cut short.
            boolean interrupted = Thread.interrupted();
            if (!spark.sc().isStopped()) {
                waves.forEach(Wave::discard);
                work.unpersist(false);
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Half of Spark's limit, since two waves may be waiting at once. A limit of 0 means none. */
    private int bytesPerJob() {
        long limit = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return limit <= 0 ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, Math.max(1, limit / WAVES_AT_ONCE));
    }

    private <T> Wave<T> submit(Broadcast<Parcel<Job<T>>> work, int first, int end, int bytesPerJob) {
        String callers = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
        spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
        try {
            return new Wave<>(spark, work, first, end, bytesPerJob);
        } finally {
            spark.setLocalProperty(INTERRUPT_ON_CANCEL, callers);
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("The work was cancelled.");
    }
}
