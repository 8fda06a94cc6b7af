package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.calibrate.Fit;
import io.github.hiv4j.calibrate.Targets;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.io.Excel;
import io.github.hiv4j.io.Tables;
import io.github.hiv4j.models.Models;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts and workbooks on the command line, and the tutorial's commands. */
class OwnFilesTest {
    private static final String ARLAND = "tutorial/arland.groovy";
    private static final String LOGISTIC = """
            def spread = Parameter.named('spread').value(0.3).prior(Distribution.uniform(0.1, 0.5))
            def model = Model.builder()
                .compartment(SUSCEPTIBLE.initially(990), INFECTED.initially(10))
                .flow(Flow.named('infections').from(SUSCEPTIBLE).to(INFECTED).rate(spread * People.in(INFECTED) / People.all()))
                .build()
            def simulation = Simulation.of(model).from(2000).to(2010)
            """;

    @TempDir
    Path folder;

    private String messages = "";

    @Test
    void theTutorialRecoversTheValuesThatMadeItsData() throws IOException {
        hiv(0, "calibrate", ARLAND, "--out", folder.resolve("fit"), "--quick");

        Fit fit = Fit.load(folder.resolve("fit"));
        Map.of("per_act_risk", 0.0016, "condom_use", 0.55, "art_start", 0.3, "prevalence_1990", 0.0006)
                .forEach((name, truth) -> {
                    assertThat(fit.values(name).interval().contains(truth))
                            .as(name)
                            .isTrue();
                    assertThat(fit.values(name).median()).as(name).isCloseTo(truth, withinPercentage(15));
                });
        assertThat(folder.resolve("fit/report.html")).content().contains("HIV in Arland", "made up", "<svg");
        assertThat(hiv(
                        0,
                        "simulate",
                        ARLAND,
                        "--fit",
                        folder.resolve("fit"),
                        "--scenario",
                        "base",
                        "--scenario",
                        "faster_art",
                        "--report",
                        folder.resolve("projection.html")))
                .contains("faster_art,1,new_infections,all,2030,");
        assertThat(Files.readString(Path.of("../docs/tutorial.md"))).contains(Files.readString(Path.of(ARLAND)));
    }

    @Test
    void aScriptRunsAndPrintsApartFromTheResults() throws IOException {
        Path script = write("My model.groovy", "\uFEFFprintln 'hello'\r\n" + LOGISTIC + "simulation");

        assertThat(prevalence(hiv(0, "simulate", script))).isCloseTo(logistic(0.3), within(1e-6));
        assertThat(messages).contains("hello");
        hiv(2, "study", script, "--out", folder.resolve("study"));
        assertThat(messages).contains("no paper");
    }

    @Test
    void aNumberMayStandOnEitherSideOfAnOperator() throws IOException {
        String rate =
                "(-(1 + spread) + 2 * spread + (2 - spread) + 0.6 / spread + 2 ** (spread * 10) - spread ** 2 / 0.09) / 50";
        Path script = write("m.groovy", LOGISTIC.replace("rate(spread", "rate(" + rate) + "simulation");

        assertThat(prevalence(hiv(0, "simulate", script))).isCloseTo(logistic(0.2), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            def x = = 1 | m.groovy, line 7, column
            simulaton | m.groovy, line 7: No such property: simulaton
            simulation.to(1990) | m.groovy, line 7: The simulation runs from 2000 to 1990
            assert 1 > 2 | m.groovy, line 7
            def f() { f() }; f() | StackOverflowError
            model | gives no simulation
            [simulation: simulation, target: []] | Did you mean 'targets'
            [simulation: simulation, targets: [1]] | Give a Target
            [simulation: simulation, scenarios: Scenario.named('a').from(2005).multiply('testing', 2)] | 'testing'
            [simulation: simulation, scenarios: Scenario.named('base').from(2005).multiply('spread', 2)] | 'base'
            """)
    void aFaultInAScriptIsExplained(String lastLine, String message) throws IOException {
        assertThat(hiv(2, "simulate", write("m.groovy", LOGISTIC + lastLine))).isEmpty();
        assertThat(messages).contains(message).doesNotContain("\tat ");
    }

    @Test
    void onlyAScriptIsRun() throws IOException {
        hiv(2, "simulate", write("m.csv", LOGISTIC + "simulation"));
        assertThat(messages).contains("ends in .groovy");
        hiv(2, "simulate", folder.resolve("absent.groovy"));
        assertThat(messages).contains("There is no script");
    }

    @Test
    void eachModelsTemplateReadsBackAsItself() {
        for (PublishedModel model : Models.all()) {
            Path book = folder.resolve(model.name() + ".xlsx");
            hiv(0, "template", model.name(), "--out", book);

            List<Parameter> parameters = model.simulator().parameters();
            ParameterSet values = DataFile.of(book).parameterSet(parameters);
            assertThat(parameters).allMatch(parameter -> values.get(parameter.name()) == parameter.value());
            assertThat(Tables.of(ParameterTable.of(DataFile.of(book).priors(parameters)))
                            .rows()
                            .toString())
                    .isEqualTo(Tables.of(ParameterTable.of(parameters)).rows().toString());
            assertThat(Targets.fromTable(DataFile.of(book).targetTable(List.of())))
                    .isEqualTo(model.targets());
        }
    }

    @Test
    void anEditedWorkbookChangesTheRunAndTheFit() throws IOException {
        Path script = write("m.groovy", LOGISTIC + "simulation");
        Path book = folder.resolve("m.xlsx");
        hiv(0, "template", script, "--out", book);
        assertThat(hiv(0, "simulate", script, "--parameters", book)).isEqualTo(hiv(0, "simulate", script));

        Table parameters = Table.builder(
                        DataFile.of(book).sheet("parameters").table().columns().subList(0, 3))
                .row("spread", 0.6, "uniform(0.5, 0.9)")
                .build();
        Table targets = Table.builder("output", "group", "time", "lower", "upper")
                .row(" Prevalence", "All", 2010, logistic(0.7), logistic(0.75))
                .build();
        Excel.of("parameters", parameters).and("targets", targets).write(book);
        hiv(2, "template", script, "--out", book);

        assertThat(prevalence(hiv(0, "simulate", script, "--parameters", book))).isCloseTo(logistic(0.6), within(1e-5));
        hiv(0, "calibrate", script, "--priors", book, "--targets", book, "--out", folder.resolve("fit"), "--quick");
        assertThat(Arrays.stream(
                        Fit.load(folder.resolve("fit")).values("spread").valid()))
                .hasSize(100)
                .allMatch(spread -> spread > 0.699 && spread < 0.751);
    }

    @Test
    void eachTargetThatTheModelCannotGiveIsPlaced() throws IOException {
        Path targets = write(
                "t.csv", "output,year,lower,upper\nprevalance,2005,0,1\nprevalence,2005,0,1\nprevalence,2050,0,1\n");

        hiv(
                2,
                "calibrate",
                write("m.groovy", LOGISTIC + "simulation"),
                "--targets",
                targets,
                "--out",
                folder.resolve("fit"));
        assertThat(messages).contains("t.csv, row 2", "t.csv, row 4").doesNotContain("row 3");
    }

    private static double logistic(double spread) {
        return 1 / (1 + 99 * Math.exp(-10 * spread));
    }

    private double prevalence(String results) throws IOException {
        return DataFile.of(write("results.csv", results))
                .indicator()
                .where("output", "prevalence")
                .at(2010)
                .value()
                .number()
                .orElseThrow();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private String hiv(int status, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int got = new Hiv(out, new PrintWriter(err), false)
                .run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        messages = err.toString();
        assertThat(got).as(messages).isEqualTo(status);
        return out.toString();
    }
}
