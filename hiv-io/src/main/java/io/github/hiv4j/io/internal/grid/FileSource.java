package io.github.hiv4j.io.internal.grid;

import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a file's bytes come from: a path, or the class path. */
public record FileSource(
        String name, @Nullable Path path, @Nullable Class<?> owner) {
    public byte[] bytes() {
        try {
            if (path != null && Files.isDirectory(path)) {
                throw new BadInputException(name + " is a folder. Give a CSV or .xlsx file.");
            }
            if (path != null && !Files.exists(path)) {
                throw new BadInputException(
                        "There is no file " + name + " (looked for " + path.toAbsolutePath() + "). Check its name.");
            }
            Limits.checkBytes(name, path == null ? 0 : Files.size(path));
            try (InputStream in = open()) {
                byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
                Limits.checkBytes(name, bytes.length);
                return bytes;
            }
        } catch (IOException failure) {
            throw new BadInputException(name + " cannot be read: " + failure + ".");
        }
    }

    private InputStream open() throws IOException {
        if (path != null) {
            return Files.newInputStream(path);
        }
        Class<?> beside = Objects.requireNonNull(owner);
        InputStream in = beside.getResourceAsStream(name);
        if (in == null) {
            throw new BadInputException("There is no resource " + name + " beside " + beside.getName() + ".");
        }
        return in;
    }
}
