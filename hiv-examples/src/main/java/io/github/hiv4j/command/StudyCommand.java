package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.spectrum.SpectrumCalibration;
import io.github.hiv4j.study.Finding;
import io.github.hiv4j.study.Settings;
import io.github.hiv4j.study.Study;
import io.github.hiv4j.study.Workbench;
import io.github.hiv4j.study.spectrum.SpectrumModel;
import io.github.hiv4j.study.spectrum.SpectrumStudy;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "study",
        description = "Redoes a model's paper, or studies a Spectrum file. Writes tables and report.html.")
final class StudyCommand extends Subcommand {
    @Mixin
    private ModelArgument argument = new ModelArgument();

    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    @Override
    public void run() {
        PublishedModel model = argument.load(hiv());
        if (model instanceof SpectrumModel spectrum) {
            // A file that cannot be projected must be refused before --force clears the folder.
            spectrum.comparison();
            folder.whileLocked(hiv(), () -> study(spectrum));
            return;
        }
        Study study = Studies.all().stream()
                .filter(each -> each.model().getClass() == model.getClass())
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no paper to redo for " + model.name()
                        + ". Use 'hiv calibrate', and then 'hiv simulate --fit'."));
        folder.whileLocked(hiv(), () -> redo(model, study));
    }

    private void study(SpectrumModel model) {
        Workbench bench;
        try (ProgressDisplay progress = hiv().progress()) {
            Settings settings = run.settings(progress, folder.isQuick());
            Simulator simulator = model.canBeFitted() ? model.simulatorToFit() : model.simulator();
            bench = new Workbench(model, simulator, settings, folder.claim("study", model, settings));
            SpectrumStudy.run(model, bench);
        }
        model.notes().forEach(note -> hiv().tell("Note: " + note));
        SpectrumCalibration.obstacle(model.file()).ifPresent(reason -> hiv().tell("Note: " + reason));
        bench.finish(List.of()).forEach(warning -> hiv().tell("Warning: " + warning));
        hiv().print(Csv.text(model.comparison().summary()));
        hiv().tell("Open " + bench.page() + ".");
    }

    private void redo(PublishedModel model, Study study) {
        Workbench bench;
        List<Finding> findings;
        try (ProgressDisplay progress = hiv().progress()) {
            Settings settings = run.settings(progress, folder.isQuick());
            bench = new Workbench(model, model.simulatorToFit(), settings, folder.claim("study", model, settings));
            findings = study.run(bench);
        }
        model.notes().forEach(note -> hiv().tell("Note: " + note));
        bench.finish(findings).forEach(warning -> hiv().tell("Warning: " + warning));
        hiv().print(Csv.text(Finding.table(findings, folder.isQuick())));
        hiv().tell(Finding.tally(findings) + " Open " + bench.page() + ".");
    }
}
