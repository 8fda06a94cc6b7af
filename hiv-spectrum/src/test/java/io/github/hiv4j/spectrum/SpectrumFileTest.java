package io.github.hiv4j.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hiv4j.spectrum.sample.MadeUpFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectrumFileTest {
    @TempDir
    Path folder;

    @Test
    void readsLabelledInputs() {
        SpectrumFile file = SpectrumFile.read(new MadeUpFile().write(folder.resolve("a.PJNZ")));
        assertThat(file.warnings()).isEmpty();
        assertThat(file.firstArtYear()).hasValue(2004);
        assertThat(file.input(SpectrumInput.FERTILITY).value("22", "1980")).isCloseTo(6 * 0.24 / 5, within(1e-12));
        assertThat(file.workset().orElseThrow().pooled().orElseThrow().surveys())
                .hasSize(3);
    }
}
