package io.github.hiv4j.command;

import static io.github.hiv4j.command.SimulateCommandTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.study.OutputFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @TempDir
    Path folder;

    /** Holds a folder until it is killed. */
    public static void main(String[] arguments) {
        FolderLock.during(Path.of(arguments[0]), System.out::println, () -> {
            System.out.println("locked");
            new Scanner(System.in, StandardCharsets.UTF_8).forEachRemaining(System.out::println);
        });
    }

    @Test
    void aSecondProcessIsRefusedUntilTheFirstIsKilled() throws Exception {
        Process first = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        FolderLockTest.class.getName(),
                        folder.toString())
                .start();
        try (BufferedReader said = first.inputReader()) {
            assertThat(said.readLine()).isEqualTo("locked");
            assertRefused(Outcome.of("calibrate", "denmark", "--quick", "--force", "--out", folder), "Another hiv");
            assertRefused(Outcome.of("study", "denmark", "--quick", "--out", folder), "Another hiv");
            assertThat(folder.toFile().list()).containsExactly(".hiv4j.lock");
        } finally {
            first.destroyForcibly().waitFor();
        }

        FolderLock.during(folder, warning -> {}, () -> OutputFolder.claim(folder, List.of("seed: 1"), false));

        assertThat(folder.toFile().list()).containsExactly("run.txt");
    }

    @Test
    void aRefusedFolderIsLeftAsItWas() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");

        assertRefused(Outcome.of("study", "denmark", "--quick", "--out", folder), "notes.txt");

        assertThat(folder.toFile().list()).containsExactly("notes.txt");
    }
}
