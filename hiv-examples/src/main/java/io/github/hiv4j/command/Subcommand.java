package io.github.hiv4j.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** One of the things that {@code hiv} does. */
abstract class Subcommand implements Runnable {
    @ParentCommand
    private @Nullable Hiv hiv;

    final Hiv hiv() {
        return Objects.requireNonNull(hiv);
    }
}
