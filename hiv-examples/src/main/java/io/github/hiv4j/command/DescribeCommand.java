package io.github.hiv4j.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "describe", description = "Prints a model's states, flows, parameters, outputs, targets and scenarios.")
final class DescribeCommand extends Subcommand {
    @Mixin
    private ModelArgument model = new ModelArgument();

    @Override
    public void run() {
        hiv().print(Description.of(model.loadFullest(hiv())));
    }
}
