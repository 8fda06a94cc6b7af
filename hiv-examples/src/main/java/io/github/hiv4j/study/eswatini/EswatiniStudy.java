package io.github.hiv4j.study.eswatini;

import io.github.hiv4j.models.eswatini.Eswatini;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.study.Finding;
import io.github.hiv4j.study.Study;
import io.github.hiv4j.study.Workbench;
import java.util.List;

/** Calibration, four left-behind scenarios, a regression over random ones, and who infected whom. */
public final class EswatiniStudy implements Study {
    /** Starts the study. */
    public EswatiniStudy() {}

    @Override
    public PublishedModel model() {
        return Eswatini.published();
    }

    @Override
    public List<Finding> run(Workbench bench) {
        Published published = new Published();
        BaseCase base = new BaseCase(bench, bench.calibrate());
        base.report(published);
        new LeftBehind(bench, base).report(published);
        new RandomScenarios(bench, base).report(published);
        new WhoInfectedWhom(bench, base).report(published);
        return published.findings();
    }
}
