package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each folder holds a checkpoint that 0.1.0 wrote half way, and the fit in which it ended. Never write them again. */
class HalfDoneSamplesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1/half-done");

    @ParameterizedTest
    @MethodSource("io.github.hiv4j.calibrate.HalfDone#names")
    void workGoesOnFromHalfWayToTheSameSets(String name, @TempDir Path folder) throws IOException {
        Files.copy(SAMPLES.resolve(name).resolve("checkpoint.hiv4j"), folder.resolve("checkpoint.hiv4j"));
        AtomicInteger reports = new AtomicInteger();
        Calibration counted = HalfDone.calibration(name).progress((task, done, total) -> reports.incrementAndGet());
        counted.run();
        int afresh = reports.getAndSet(0);
        Fit resumed = counted.checkpointIn(folder).run();
        assertThat(reports.get()).isPositive().isLessThan(afresh);

        Fit stored = Fit.load(SAMPLES.resolve(name));
        assertThat(resumed.size()).isEqualTo(stored.size());
        for (int i = 0; i < stored.size(); i++) {
            for (String parameter : List.of("referrals", "wait")) {
                assertThat(resumed.sets().get(i).get(parameter))
                        .isCloseTo(stored.sets().get(i).get(parameter), withinPercentage(1e-4));
            }
        }
    }
}
