package io.github.hiv4j.command;

import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.study.OutputFolder;
import io.github.hiv4j.study.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where a calibration or a study goes, and at what size. */
final class FolderOptions {
    static final String QUICK = "size: quick";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            order = 1,
            description = "The folder for results. Work that was stopped goes on from what is there.")
    private Path out = Path.of("");

    @Option(
            names = "--quick",
            order = 2,
            description = "Does the same steps at a smaller size, and marks the results so.")
    private boolean quick;

    @Option(names = "--force", order = 3, description = "Starts afresh, even in a folder that holds other work.")
    private boolean force;

    boolean isQuick() {
        return quick;
    }

    /** Claims the folder. With --force that removes earlier work, so all input must have been checked. */
    OutputFolder claim(String command, PublishedModel model, Settings settings, String... choices) {
        List<String> work = new ArrayList<>(List.of(
                "command: " + command,
                "model: " + model.name(),
                "seed: " + settings.seed(),
                quick ? QUICK : "size: full"));
        work.addAll(List.of(choices));
        return OutputFolder.claim(out, work, force);
    }
}
