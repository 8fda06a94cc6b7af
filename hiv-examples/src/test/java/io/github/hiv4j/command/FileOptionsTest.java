package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileOptionsTest {
    @Test
    void theCommandSaysWhatItTookFromEachFileAndWhatItDidNot(@TempDir Path folder) throws IOException {
        Path priors = Files.writeString(folder.resolve("priors.csv"), """
                name,value,priors,owner
                per_act_risk,,"uniform(0.001, 0.002)",Ann
                condom_use,0.5,,
                art_start,0.3,,
                """);
        Path targets = Files.writeString(folder.resolve("targets.csv"), """
                output,group,year,value,sd,survey
                prevalence,,2010,0.1,0.05,first
                prevalence,all,2015,0.1,0.05,second
                """);
        // A file for --out stops the command after the reading and before the fit.
        Path out = Files.createFile(folder.resolve("out"));
        assertThat(Outcome.of(
                                "calibrate",
                                "tutorial/arland.groovy",
                                "--priors",
                                priors,
                                "--targets",
                                targets,
                                "--out",
                                out)
                        .err())
                .contains(
                        "Read 1 prior and 2 held values from " + priors,
                        "Read 2 targets (2 for all) from " + targets,
                        "not used: 'owner'",
                        "not used: 'survey'");
    }
}
