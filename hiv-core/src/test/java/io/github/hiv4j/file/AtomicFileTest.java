package io.github.hiv4j.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsPermissionsAndItsLinks(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        for (String mode : List.of("rw-------", "rw-rw-r--", "r--r-----")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
            AtomicFile.write(link, out -> out.write('x'));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo(mode);
        }
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
    }

    @Test
    void aFullDiskIsNamedAndLeavesOnlyTheOldFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        for (String reason : List.of("No space left on device", "There is not enough space on the disk")) {
            assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                        out.write(new byte[100_000]);
                        throw new IOException(reason);
                    }))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("a.csv", "the disk is full");
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void aRefusedRenameIsTriedAgainButNotForEver() throws IOException {
        AtomicInteger attempts = new AtomicInteger();
        AtomicFile.retry(() -> {
            if (attempts.incrementAndGet() < 3) {
                throw new AccessDeniedException("a.csv");
            }
        });
        assertThat(attempts).hasValue(3);
        assertThatThrownBy(() -> AtomicFile.retry(() -> {
                    throw new AccessDeniedException("a.csv");
                }))
                .isInstanceOf(AccessDeniedException.class);
    }
}
