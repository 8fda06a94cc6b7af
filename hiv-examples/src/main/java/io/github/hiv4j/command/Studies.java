package io.github.hiv4j.command;

import io.github.hiv4j.study.Study;
import io.github.hiv4j.study.atlanta.AtlantaStudy;
import io.github.hiv4j.study.baltimore.BaltimoreStudy;
import io.github.hiv4j.study.denmark.DenmarkStudy;
import io.github.hiv4j.study.eswatini.EswatiniStudy;
import io.github.hiv4j.study.peru.PeruStudy;
import java.util.ArrayList;
import java.util.List;

/** The studies that {@code hiv study} runs. */
final class Studies {
    private Studies() {}

    static List<Study> all() {
        List<Study> studies = new ArrayList<>();
        studies.add(new AtlantaStudy());
        studies.add(new EswatiniStudy());
        studies.add(new PeruStudy());
        studies.add(new BaltimoreStudy());
        studies.add(new DenmarkStudy());
        return studies;
    }
}
