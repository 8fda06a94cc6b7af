package io.github.hiv4j.command;

import io.github.hiv4j.models.Models;
import java.util.Locale;
import picocli.CommandLine.Command;

@Command(name = "list", description = "Lists the bundled models.")
final class ListCommand extends Subcommand {
    @Override
    public void run() {
        Models.all()
                .forEach(model -> hiv().print(String.format(Locale.ROOT, "%-10s %s\n", model.name(), model.title())));
    }
}
