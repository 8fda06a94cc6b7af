package io.github.hiv4j.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StandaloneTest {
    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void losingAWorkerChangesNoResult(@TempDir Path home) throws Exception {
        try (Cluster cluster = new Cluster(home)) {
            Process doomed = cluster.addWorker();
            cluster.addWorker();
            try (JavaSparkContext spark = new JavaSparkContext(settings(cluster))) {
                Tally tally = new Tally();
                spark.sc().addSparkListener(tally);
                Runner runner = SparkRunner.of(spark);
                while (tally.executors.size() < 2) {
                    runner.map(8, index -> index);
                    Thread.sleep(500);
                }

                String results = Workloads.ensemble(runner, 20_000, (task, done, total) -> {
                    if (done > total / 4 && done < total / 2 && doomed.isAlive()) {
                        Cluster.kill(doomed);
                    }
                });

                assertThat(doomed.isAlive()).isFalse();
                assertThat(tally.lost.await(1, TimeUnit.MINUTES))
                        .as("a running task was lost")
                        .isTrue();
                assertThat(results).isEqualTo(Workloads.ensemble(Runner.threads(1), 20_000, Progress.none()));
                assertThat(Workloads.atlanta(runner)).isEqualTo(Workloads.atlanta(Runner.threads(1)));
            }
        }
    }

    private static SparkConf settings(Cluster cluster) {
        return new SparkConf()
                .setMaster(cluster.url())
                .setAppName("test")
                .set("spark.driver.host", Cluster.HOST)
                .set("spark.executor.extraClassPath", Cluster.CLASS_PATH)
                .set("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
                .set("spark.ui.enabled", "false");
    }

    private static final class Tally extends SparkListener {
        final Set<String> executors = ConcurrentHashMap.newKeySet();
        final CountDownLatch lost = new CountDownLatch(1);

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            if (end.taskInfo().successful()) {
                executors.add(end.taskInfo().executorId());
            } else {
                lost.countDown();
            }
        }
    }
}
