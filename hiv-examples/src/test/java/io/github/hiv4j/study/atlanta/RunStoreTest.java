package io.github.hiv4j.study.atlanta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunStoreTest {
    private static final List<Measure> MEASURES = List.of(Measure.of("prevalence", 75));

    private static Supplier<Results> giving(Run run) {
        return () -> Results.of("base", MEASURES, List.of(run));
    }

    private static Supplier<Results> giving(double value) {
        return giving(Run.succeeded(0, ParameterSet.defaults(), new double[] {value}));
    }

    @Test
    void storedRunsComeBackBitForBitAndAreNotRedone(@TempDir Path folder) {
        new RunStore(folder, "seed 1").results("a", "base", MEASURES, giving(1 / 3.0));

        assertThat(new RunStore(folder, "seed 1")
                        .results("a", "base", MEASURES, giving(2))
                        .value("prevalence", 75))
                .isEqualTo(1 / 3.0);
        assertThatThrownBy(() -> new RunStore(folder, "seed 2")).hasMessageContaining("another seed");
    }

    @Test
    void runsStoredInFormatOneStillOpen() {
        RunStore store = new RunStore(
                Path.of("src/test/resources/format-1/atlanta/runs"),
                Stages.work(1, Size.FULL, Atlanta.published().simulator()));
        List<Measure> measures = List.of(Measure.of("cum_infections", 65), Measure.of("cum_infections", 75));
        Results stored = store.results("grid_linked_screen_x10_retain_x1", "grid", measures, () -> {
            throw new AssertionError("The runs were redone.");
        });
        assertThat(stored.total("infections", 65, 75).valid()).hasSize(25).startsWith(627, 558);
    }

    @Test
    void storedRunsKeepTheirWarnings(@TempDir Path folder) {
        List<Warning> warnings = List.of(new Warning("a long tick", "'testing' is too fast, at 4 a year."));
        Run run = Run.succeeded(0, ParameterSet.defaults(), new double[] {1});
        new RunStore(folder, "seed 1").results("a", "base", MEASURES, giving(run.withWarnings(warnings)));

        Results stored = new RunStore(folder, "seed 1").results("a", "base", MEASURES, giving(2));
        assertThat(stored.runs().get(0).warnings()).isEqualTo(warnings);
    }

    @Test
    void failedRunsAreTriedAgain(@TempDir Path folder) {
        RunStore store = new RunStore(folder, "seed 1");
        store.results("a", "base", MEASURES, giving(Run.failed(0, ParameterSet.defaults(), new Failure("cause", ""))));

        assertThat(store.results("a", "base", MEASURES, giving(2)).value("prevalence", 75))
                .isEqualTo(2);
    }
}
