package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.run.Runner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files were written in format 1 and must open for good. Never write them again; add a folder for a new format. */
class StoredSamplesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1");

    static Map<String, Method> methods() {
        return new TreeMap<>(Map.of(
                "filter", Method.filter(12).thenRedraw(List.of("wait"), 2),
                "keep-best", Method.keepBest(400, 8),
                "metropolis",
                        Method.metropolis().chains(2).warmUp(100).iterations(40).keep(10),
                "nuts", Method.nuts().chains(2).warmUp(40).iterations(20).keep(10),
                "laplace", Method.laplace().starts(2).draws(10),
                "imis", Method.imis().initialDraws(60).drawsPerStep(20).keep(30),
                "abc-smc", Method.abcSmc(20).waves(3),
                "refit",
                        Method.refit(Priors.of(HalfDone.clinic().parameters()).sample(Design.SOBOL, 8, 1))
                                .vary("referrals", 1, 1000)));
    }

    static Set<String> names() {
        return methods().keySet();
    }

    static Calibration calibration(String name) {
        return Calibration.of(HalfDone.clinic())
                .target(
                        name.equals("filter")
                                ? Target.range("population", 2003, 49, 51)
                                : Target.normal("population", 2003, 50, 2))
                .method(methods().get(name))
                .runner(Runner.threads(1));
    }

    @ParameterizedTest
    @MethodSource("names")
    void aStoredFitOpensWhole(String name, @TempDir Path folder) {
        Fit.load(SAMPLES.resolve(name), HalfDone.clinic()).save(folder);
        assertThat(folder.resolve("fit.hiv4j"))
                .hasSameTextualContentAs(SAMPLES.resolve(name).resolve("fit.hiv4j"), StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @MethodSource("names")
    void aStoredCheckpointSavesWorkAndEndsInTheStoredFit(String name, @TempDir Path folder) throws IOException {
        Files.copy(SAMPLES.resolve(name).resolve("checkpoint.hiv4j"), folder.resolve("checkpoint.hiv4j"));
        AtomicInteger reports = new AtomicInteger();
        Calibration counted = calibration(name).progress((task, done, total) -> reports.incrementAndGet());
        counted.run();
        int afresh = reports.getAndSet(0);

        Fit resumed = counted.checkpointIn(folder).run();

        assertThat(reports.get()).isLessThan(afresh);
        assertThat(resumed.values("referrals").mean())
                .isCloseTo(Fit.load(SAMPLES.resolve(name)).values("referrals").mean(), withinPercentage(1e-4));
    }
}
