package io.github.hiv4j.run;

import io.github.hiv4j.input.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs pieces on local threads, never far ahead of the receiver, so that waiting results stay few. */
record ThreadRunner(int parallelism) implements Runner {
    private static final int AHEAD_PER_THREAD = 4;

    ThreadRunner {
        if (parallelism < 1) {
            throw new BadInputException("Cannot run on " + parallelism + " threads. Give 1 or more.");
        }
    }

    @Override
    public <T> void run(int count, Job<T> job, Consumer<? super T> receiver) {
        if (parallelism == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                Runner.stopIfCancelled();
                receiver.accept(job.run(i));
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(parallelism, count), ThreadRunner::daemon);
        try {
            Deque<Future<T>> pending = new ArrayDeque<>();
            for (int next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < (long) AHEAD_PER_THREAD * parallelism) {
                    int index = next++;
                    pending.add(pool.submit(() -> job.run(index)));
                }
                Runner.stopIfCancelled();
                receiver.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "hiv4j-runner");
        thread.setDaemon(true);
        return thread;
    }

    private static <T> T await(Future<T> piece) {
        try {
            return piece.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was cancelled.");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }
}
