package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.published.PublishedModel;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Parameters;

/** The MODEL that a command works on. */
final class ModelArgument {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description =
                    "A model that 'hiv list' names, or the path of a .groovy script, which runs with your rights.")
    private String name = "";

    PublishedModel load(Hiv hiv) {
        if (name.toLowerCase(Locale.ROOT).endsWith(ScriptModel.SUFFIX)) {
            return ScriptModel.load(Path.of(name), hiv.messages());
        }
        if (name.matches(".*[./\\\\].*")) {
            throw new BadInputException(
                    "'" + name + "' is no model. Give one that 'hiv list' names, or a script whose name ends in "
                            + ScriptModel.SUFFIX + ".");
        }
        return Models.named(name);
    }
}
