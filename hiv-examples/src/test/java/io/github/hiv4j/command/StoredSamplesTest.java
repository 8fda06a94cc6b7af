package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.agent.SavedState;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written in format 1 and must open for good. Never write them again; add a folder for a new format. */
class StoredSamplesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1");

    @ParameterizedTest
    @ValueSource(strings = {"peru", "eswatini", "baltimore", "denmark", "atlanta"})
    void aBundledModelStillKnowsItsFit(String name) {
        Fit fit = Fit.load(SAMPLES.resolve(name), Models.named(name).simulator());
        assertThat(fit.sets()).hasSize(1);
    }

    /** Beside each fit stands what its sets gave under 0.1.0. */
    @ParameterizedTest
    @ValueSource(strings = {"peru", "eswatini", "baltimore", "denmark"})
    void theSetsOfAStoredFitGiveWhatTheyGave(String name) throws IOException {
        Path folder = SAMPLES.resolve("several-sets").resolve(name);
        Simulator simulator = Models.named(name).simulator();
        Fit fit = Fit.load(folder, simulator);
        assertThat(fit.sets()).hasSize(4).doesNotHaveDuplicates();
        List<String[]> rows = Files.readAllLines(folder.resolve("results.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<Measure> measures = rows.stream()
                .map(row -> Measure.of(row[1], Double.parseDouble(row[2])))
                .distinct()
                .toList();
        List<Run> runs =
                Ensemble.of(simulator).over(fit).measures(measures).run().runs();
        assertThat(rows).hasSize(runs.size() * measures.size());
        for (int i = 0; i < rows.size(); i++) {
            assertThat(runs.get(i / measures.size()).value(i % measures.size()))
                    .isCloseTo(Double.parseDouble(rows.get(i)[3]), withinPercentage(1e-3));
        }
    }

    @Test
    void aFolderIsKnownByItsRecord(@TempDir Path folder) throws IOException {
        Files.copy(SAMPLES.resolve("denmark/run.txt"), folder.resolve("run.txt"));
        Outcome outcome = Outcome.of("calibrate", "denmark", "--quick", "--out", folder);
        assertThat(outcome.status()).as(outcome.err()).isZero();
    }

    @Test
    void aStateStillKnowsItsScenario() throws IOException {
        SavedState state = SavedState.read(SAMPLES.resolve("atlanta/year-2-scenario.state"));
        Scenario sample = Scenario.named("sample").from(1).multiply("test_prob", 2);
        assertThat(Atlanta.model().branch(state, sample).save()).isEqualTo(state);
    }

    @Test
    void aSavedStateOpensWholeAndGoesOn() throws IOException {
        SavedState state = SavedState.read(SAMPLES.resolve("atlanta/year-2.state"));
        World world = Atlanta.model().resume(state);
        assertThat(world.save()).isEqualTo(state);
        assertThat(world.advanceTo(3).save())
                .isEqualTo(Atlanta.model()
                        .start(state.parameters(), Scenario.base(), 1, 0)
                        .advanceTo(3)
                        .save());
    }
}
