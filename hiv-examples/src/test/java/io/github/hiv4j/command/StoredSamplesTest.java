package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.agent.SavedState;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
