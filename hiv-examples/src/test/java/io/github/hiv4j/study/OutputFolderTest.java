package io.github.hiv4j.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final List<String> WORK = List.of("seed: 1");
    private static final List<String> OTHER = List.of("seed: 2");

    @TempDir
    Path path;

    @Test
    void keepsTheSameWorkAndRefusesOther() {
        OutputFolder.claim(path, WORK, false).write("fit.csv", "kept");

        OutputFolder.claim(path, WORK, false);
        assertThatThrownBy(() -> OutputFolder.claim(path, OTHER, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("seed: 1");

        assertThat(path.resolve("fit.csv")).hasContent("kept");
        assertThat(OutputFolder.records(path, "seed: 1")).isTrue();
    }

    @Test
    void forceRemovesOnlyItsOwnFiles() throws IOException {
        Files.writeString(path.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> OutputFolder.claim(path, WORK, false)).hasMessageContaining("notes.txt");
        OutputFolder.claim(path, WORK, true).write("stale.csv", "old");

        OutputFolder.claim(path, OTHER, true);

        assertThat(path.resolve("stale.csv")).doesNotExist();
        assertThat(path.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void refusesAFile() throws IOException {
        Path file = Files.writeString(path.resolve("file"), "mine");
        assertThatThrownBy(() -> OutputFolder.claim(file, WORK, true)).hasMessageContaining("is a file");
    }
}
