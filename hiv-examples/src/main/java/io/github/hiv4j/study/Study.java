package io.github.hiv4j.study;

import io.github.hiv4j.models.published.PublishedModel;
import java.util.List;

/** The steps that redo one paper. */
public interface Study {
    /** The paper's model. */
    PublishedModel model();

    /** Calibrates, runs scenarios and analyses them on a workbench, and gives each published result beside ours. */
    List<Finding> run(Workbench bench);
}
