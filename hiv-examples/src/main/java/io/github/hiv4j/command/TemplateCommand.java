package io.github.hiv4j.command;

import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.io.Tables;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.result.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "template",
        description = "Writes a workbook of a model's parameters, priors and targets, to edit and give back.")
final class TemplateCommand extends Subcommand {
    @Mixin
    private ModelArgument argument = new ModelArgument();

    @Option(names = "--out", required = true, paramLabel = "FILE", order = 1, description = "The .xlsx file to write.")
    private Path out = Path.of("");

    @Option(names = "--force", order = 2, description = "Replaces the file if it exists.")
    private boolean force;

    @Override
    public void run() {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw new BadInputException("--out is '" + out + "'. Give a file whose name ends in .xlsx.");
        }
        if (Files.exists(out) && !force) {
            throw new BadInputException(
                    out + " exists, and may hold your edits. Give another name, or --force to replace it.");
        }
        PublishedModel model = argument.loadFullest(hiv());
        // Values and priors share a sheet, so that no parameter is given twice.
        Excel.of("parameters", Tables.of(ParameterTable.of(model.simulator().parameters())))
                .and("targets", Targets.toTable(model.targets()))
                .and("about", about(model))
                .write(out);
        hiv().tell(
                        "Wrote " + out
                                + ". Edit it, and give it to 'hiv simulate' as --parameters, or to 'hiv calibrate' as both --priors and --targets.");
    }

    private static Table about(PublishedModel model) {
        Table.Builder about =
                Table.builder("topic", "text").row("Model", model.title()).row("Source", model.citation());
        model.notes().forEach(note -> about.row("Note", note));
        return about.row("To run", "hiv simulate MODEL --parameters FILE")
                .row("To fit", "hiv calibrate MODEL --priors FILE --targets FILE --out DIR")
                .row("value", "What 'simulate' uses, and what 'calibrate' holds a parameter at if it has no prior.")
                .row(
                        "prior",
                        "Such as uniform(0.2, 0.4), normal(3, 0.5) or beta(2, 8). Empty it to hold the value fixed.")
                .row(
                        "Other columns",
                        "Only value, prior and source are read. A parameter whose row you delete keeps its own.")
                .row(
                        "targets",
                        "These take the place of all the model's own. Each row has an output, a time and a kind:")
                .row("range", "lower, upper or both")
                .row("normal", "value, with sd or with lower and upper as a 95% interval")
                .row("binomial", "count and size")
                .row("poisson", "count")
                .row("negative_binomial", "count and size")
                .row("density", "distribution, written like a prior")
                .row("shown", "value, which is drawn but not fitted")
                .build();
    }
}
