package io.github.hiv4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.calibrate.Target;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SparkRunnerTest {
    private static final Runner LOCAL = Runner.threads(1);
    private static final Semaphore STARTED = new Semaphore(0);
    private static final Semaphore STOPPED = new Semaphore(0);
    private static JavaSparkContext spark;
    private static Runner runner;

    @BeforeAll
    static void start() {
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.ui.enabled", "false"));
        runner = SparkRunner.of(spark.sc());
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    @Test
    void resultsComeInOrderOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        List<Integer> received = new ArrayList<>();
        runner.run(37, index -> index * index, square -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            received.add(square);
        });
        assertThat(received)
                .isEqualTo(IntStream.range(0, 37).map(i -> i * i).boxed().toList());
        assertThat(runner.map(0, index -> index)).isEmpty();
        assertThat(runner.parallelism()).isEqualTo(2);
    }

    @Test
    void anEnsembleEqualsTheLocalOne() {
        assertThat(Workloads.ensemble(runner, 300, Progress.none()))
                .hasLineCount(301)
                .isEqualTo(Workloads.ensemble(LOCAL, 300, Progress.none()));
    }

    @Test
    void aCalibrationMovesByOneLine() {
        Calibration calibration = Workloads.calibration().method(Method.filter(20));
        Fit fit = calibration.runner(SparkRunner.of(spark)).run();
        assertThat(fit.sets())
                .hasSize(20)
                .isEqualTo(calibration.runner(LOCAL).run().sets());
    }

    @Test
    void everyMethodGivesTheLocalFit() {
        Calibration calibration =
                Calibration.of(Workloads.simulation()).target(Target.normal("prevalence", 2015, 0.05, 0.02));
        for (Method method : List.of(
                Method.metropolis().chains(2).warmUp(50).iterations(50).keep(20),
                Method.keepBest(100, 10),
                Method.abcSmc(30).waves(2))) {
            assertThat(calibration.method(method).runner(runner).run().sets())
                    .isNotEmpty()
                    .isEqualTo(calibration.method(method).runner(LOCAL).run().sets());
        }
    }

    @Test
    void atlantasReplicatesEqualTheLocalOnes() {
        assertThat(Workloads.atlanta(runner)).contains("base,4,").isEqualTo(Workloads.atlanta(LOCAL));
    }

    @Test
    void everyBundledModelCanBeSent() {
        for (PublishedModel model : Models.all()) {
            Simulator simulator = model.simulator();
            List<Scenario> scenarios = model.scenarios();
            assertThat(runner.map(1, index -> simulator.fingerprint() + scenarios))
                    .containsExactly(simulator.fingerprint() + scenarios);
        }
    }

    @Test
    void anExceptionArrivesAsItself() {
        List<Integer> received = new ArrayList<>();
        Runner.Job<Integer> job = index -> {
            if (index == 3) {
                throw new BadInputException("Piece 3 is wrong.");
            }
            return index;
        };
        assertThatThrownBy(() -> runner.run(100, job, received::add))
                .isInstanceOf(BadInputException.class)
                .hasMessage("Piece 3 is wrong.");
        assertThat(received).containsExactly(0, 1, 2);
    }

    @Test
    void whatCannotBeSentIsNamed() {
        Optional<String> held = Optional.of("x");
        assertThatThrownBy(() -> runner.map(2, index -> held.isPresent()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("java.util.Optional");
        assertThatThrownBy(() -> runner.map(2, Optional::of))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("java.util.Optional");
    }

    @Test
    void anInterruptStopsTheExecutorsToo() throws Exception {
        FutureTask<List<Integer>> call = new FutureTask<>(() -> runner.map(2, SparkRunnerTest::waitForAnInterrupt));
        Thread caller = new Thread(call);
        caller.start();
        assertThat(STARTED.tryAcquire(2, 1, TimeUnit.MINUTES)).isTrue();
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(CancellationException.class);
        assertThat(STOPPED.tryAcquire(2, 1, TimeUnit.MINUTES)).isTrue();
    }

    private static int waitForAnInterrupt(int index) {
        STARTED.release();
        try {
            Thread.sleep(120_000);
            return index;
        } catch (InterruptedException interrupted) {
            STOPPED.release();
            throw new CancellationException();
        }
    }
}
