package io.github.hiv4j.command;

import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs a model. */
final class RunOptions {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 80,
            description = "The seed of all random numbers (default: ${DEFAULT-VALUE}).")
    private long seed = RandomStreams.DEFAULT_SEED;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 81,
            description = "The threads to use (default: all cores). They never change a result.")
    private @Nullable Integer threads;

    Settings settings(Progress progress, boolean quick) {
        return new Settings(seed, threads == null ? Runner.allCores() : Runner.threads(threads), progress, quick);
    }
}
