package io.github.hiv4j.io;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Writes the files that a test reads. */
abstract class Scratch {
    @TempDir
    Path folder;

    final List<String> notes = new ArrayList<>();

    DataFile file(String text) {
        return file(text, StandardCharsets.UTF_8);
    }

    DataFile file(String text, Charset charset) {
        return file(text.getBytes(charset));
    }

    DataFile file(byte[] bytes) {
        try {
            return DataFile.of(Files.write(folder.resolve("data.csv"), bytes)).onNote(notes::add);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String shown(Table table) {
        return table.columns() + " " + table.rows();
    }

    static List<String> faults(Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException refused) {
            return refused.problems().stream()
                    .map(problem -> problem.replaceAll("\\S*[/\\\\](\\w+\\.(csv|xlsx))", "$1"))
                    .toList();
        }
        throw new AssertionError("The file was not refused");
    }
}
