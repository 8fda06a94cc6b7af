package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.io.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
    @Test
    void writesTheFitAndItsReport(@TempDir Path folder) throws IOException {
        Fit fit = Analysis.write(folder);

        String name = fit.names().get(0);
        var rows = DataFile.of(folder.resolve("fit.xlsx")).table().rows();
        assertEquals(10, rows.size());
        assertEquals(fit.sets().get(9).get(name), rows.get(9).number(name));
        assertTrue(Files.readString(folder.resolve("report.html")).contains("<svg"));
    }
}
