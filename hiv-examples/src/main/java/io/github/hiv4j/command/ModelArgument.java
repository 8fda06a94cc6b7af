package io.github.hiv4j.command;

import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.published.PublishedModel;
import picocli.CommandLine.Parameters;

/** The MODEL that a command works on. */
final class ModelArgument {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model that 'hiv list' names.")
    private String name = "";

    PublishedModel load() {
        return Models.named(name);
    }
}
