package org.example;

import io.github.hiv4j.calibrate.Calibration;
import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.report.Report;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Ensemble;
import java.nio.file.Path;

/** Touches each module: a bundled model, a fit, a workbook and a report. */
public final class Analysis {
    static Fit write(Path folder) {
        PublishedModel denmark = Models.named("denmark");
        Fit fit = Calibration.of(denmark.simulator())
                .targets(denmark.targets())
                .method(Method.keepBest(200, 10))
                .run();
        Results results = Ensemble.of(denmark.simulator()).over(fit).run();
        Excel.of("fit", fit.toTable()).write(folder.resolve("fit.xlsx"));
        Report.of("Denmark", denmark.simulator(), results).write(folder.resolve("report.html"));
        return fit;
    }

    public static void main(String[] arguments) {
        System.out.println(write(Path.of(arguments[0])).sets());
    }
}
