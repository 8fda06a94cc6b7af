package io.github.hiv4j.tutorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Method;
import io.github.hiv4j.result.Interval;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArlandTest {
    @Test
    void theJavaTutorialFitsItsDownload(@TempDir Path out) {
        Method small = Method.metropolis().chains(2).warmUp(400).iterations(400).keep(50);

        Interval averted = Arland.run(Path.of("tutorial/new-infections.csv"), out, small);

        assertThat(Fit.load(out).values("per_act_risk").median()).isCloseTo(0.0016, withinPercentage(10));
        assertThat(out.resolve("report.html")).content().contains("HIV in Arland", "<svg");
        // A decade at 2022's 5,300 infections a year is the most that anything could avert.
        assertThat(averted.lower()).isPositive();
        assertThat(averted.upper()).isLessThan(53_000);
    }
}
