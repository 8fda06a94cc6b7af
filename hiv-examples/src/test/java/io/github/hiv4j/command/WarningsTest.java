package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.result.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A doubt that a run raises reaches both the screen and the page. */
class WarningsTest {
    private static final String MISREAD = "f/15-24+25-49";

    @TempDir
    private Path folder;

    private Path script(String group) throws IOException {
        return Files.writeString(folder.resolve("people.groovy"), """
                def exit = Parameter.named('exit').value(0.1).prior(Distribution.uniform(0, 0.2))
                def model = Model.builder()
                        .population(Population.builder().size(1000).exitRate(exit)
                                .stratify(Dimension.of('sex', 'f', 'm'), 0.5, 0.5)
                                .stratify(Dimension.of('age', '15-24', '25-49'), 0.5, 0.5).build())
                        .build()
                [simulation: Simulation.of(model).from(2000).to(2002),
                 targets: Target.range('population', 2002, 400, 700).group('GROUP'),
                 method: Method.filter(20)]
                """.replace("GROUP", group));
    }

    @Test
    void simulatePassesOnTheWarningsOfItsRuns() throws IOException {
        Path page = folder.resolve("page.html");
        Outcome outcome = Outcome.of("simulate", script("all"), "--group", MISREAD, "--report", page);
        assertThat(outcome.values()).containsEntry("base,1,population," + MISREAD + ",2000", 750.0);
        assertThat(outcome.err()).startsWith("hiv: Warning: ").containsOnlyOnce("binds tighter");
        assertThat(Files.readString(page)).containsOnlyOnce("binds tighter");
        assertThat(Outcome.of("simulate", script("all"), "--group", "f/15-49,f/(15-24+25-49)")
                        .err())
                .isEmpty();
    }

    @Test
    void calibratePassesOnAWarningAboutATarget() throws IOException {
        Outcome outcome = Outcome.of("calibrate", script(MISREAD), "--out", folder.resolve("doubtful"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err()).contains("Warning: ", "binds tighter");
        assertThat(Files.readString(folder.resolve("doubtful/report.html"))).contains("binds tighter");
        assertThat(Outcome.of("calibrate", script("f/15-49"), "--out", folder.resolve("sound"))
                        .err())
                .contains("Fitted 20 sets")
                .doesNotContain("Warning");
    }

    @Test
    void anAgentModelTakesAJoinedNameToo() {
        assertThat(Selection.of(
                        AgentSimulation.of(Atlanta.model(), 1), List.of("population"), List.of("black+hispanic")))
                .containsExactly(new Measure("population", "black+hispanic", 1));
    }
}
