package io.github.hiv4j.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts other programs. */
final class Programs {
    /** What the manifest of the command's jar says, so that the engine can load the Vector API. */
    static final String VECTOR_API = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    private Programs() {}

    /** The lines that a program prints. It must succeed. */
    static List<String> output(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command.get(0) + " failed with status " + process.exitValue());
            }
            return text.lines().toList();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    /** The command for a fresh JVM, started as {@code hiv} starts one. */
    static List<String> java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                VECTOR_API,
                // Races count CPU time, so another run of JMH on the machine need not stop them.
                "-Djmh.ignoreLock=true",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }
}
