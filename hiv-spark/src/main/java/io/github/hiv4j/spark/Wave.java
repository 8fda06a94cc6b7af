package io.github.hiv4j.spark;

import io.github.hiv4j.run.Runner;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Pieces of work that run as one Spark job. No job may bring the driver more than a set number of bytes, and nobody
 * knows a result's size beforehand. So results stay on the executors: the job brings an equal share of each, and later
 * jobs fetch the rest of those that are larger.
 */
final class Wave<T> {
    private final JavaRDD<byte[]> results;
    private final Future<List<Start>> starts;
    private final int bytesPerJob;

    /** The first bytes of a result. Not a record, which some versions of Kryo cannot copy. */
    private static final class Start implements Serializable {
        private static final long serialVersionUID = 1;

        final byte[] bytes;
        final int wholeLength;
        final int wholeHash;

        Start(byte[] whole, int most) {
            bytes = whole.length <= most ? whole : Arrays.copyOf(whole, most);
            wholeLength = whole.length;
            wholeHash = Arrays.hashCode(whole);
        }
    }

    /** Starts the pieces from {@code first} to before {@code end}. */
    Wave(JavaSparkContext spark, Broadcast<Parcel<Runner.Job<T>>> work, int first, int end, int bytesPerJob) {
        this.bytesPerJob = bytesPerJob;
        int share = bytesPerJob / (end - first);
        results = spark.parallelize(IntStream.range(first, end).boxed().toList(), end - first)
                .map(index -> {
                    // A failure to fetch the work is Spark's to try again; one to unpack or run it is not.
                    Parcel<Runner.Job<T>> job = work.value();
                    return Outcome.of(() -> job.open().run(index)).bytes();
                })
                .persist(StorageLevel.MEMORY_AND_DISK());
        starts = results.map(whole -> new Start(whole, share)).collectAsync();
    }

    /** Waits for the pieces, and hands their results over in order. */
    void deliver(Consumer<? super T> receiver) throws InterruptedException, ExecutionException {
        List<Start> arrived = starts.get();
        for (int piece = 0; piece < arrived.size(); piece++) {
            Runner.stopIfCancelled();
            receiver.accept(Parcel.<Outcome<T>>ofBytes(whole(piece, arrived.get(piece)))
                    .open()
                    .get());
        }
    }

    private byte[] whole(int piece, Start start) throws ExecutionException {
        if (start.bytes.length == start.wholeLength) {
            return start.bytes;
        }
        ByteArrayOutputStream gathered = new ByteArrayOutputStream(start.wholeLength);
        gathered.writeBytes(start.bytes);
        while (gathered.size() < start.wholeLength) {
            int from = gathered.size();
            gathered.writeBytes(fetch(piece, from, from + Math.min(bytesPerJob, start.wholeLength - from)));
        }
        byte[] whole = gathered.toByteArray();
        if (Arrays.hashCode(whole) != start.wholeHash) {
            throw new IllegalStateException(
                    "Spark lost a result part-way through sending it, and a second run gave another. Run the work again.");
        }
        return whole;
    }

    private byte[] fetch(int piece, int from, int to) throws ExecutionException {
        try {
            return results.map(whole -> Arrays.copyOfRange(whole, from, to))
                    .collectPartitions(new int[] {piece})[0]
                    .get(0);
        } catch (Exception thrown) {
            // Spark's Scala throws this from calls that do not declare it.
            if (thrown instanceof SparkException) {
                throw new ExecutionException(thrown);
            }
            throw thrown;
        }
    }

    /** Stops whatever still runs, and frees the executors' memory. */
    void discard() {
        starts.cancel(true);
        results.unpersist(false);
    }
}
