package io.github.hiv4j.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredFitTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.github.hiv4j.calibrate.Recipes#names")
    void aFitComesBackWhole(String name) {
        Fit fit = Recipes.of(name, 64).run();
        fit.save(folder);
        Fit loaded = Fit.load(folder, Recipes.TOY);
        assertThat(Toy.contents(loaded)).isEqualTo(Toy.contents(fit));
        assertThat(loaded.parameters()).isEqualTo(fit.parameters());
    }

    @Test
    void awkwardTextAndEveryKindOfTargetComeBack() {
        Calibration calibration = Toy.of(Toy.UNIT)
                .fitting()
                .targets(TargetTest.KINDS.stream().map(Target::displayOnly).toList())
                .options("data=census")
                .method(Method.filter(3))
                .seed(Long.MIN_VALUE + 1)
                .checkpointIn(folder);
        Fit fit = Calibration.pool(List.of(calibration.named("../a/\t\"b\"\nsha256\t"), calibration.named("table")));
        fit.save(folder);
        assertThat(Fit.load(folder).targets()).isEqualTo(fit.targets());
        assertThat(Toy.contents(Fit.load(folder))).isEqualTo(Toy.contents(fit));
        assertThat(folder.toFile().list()).hasSize(3);
        Calibration.discardCheckpoints(folder);
        assertThat(folder.toFile().list()).containsExactly("fit.hiv4j");
    }

    @Test
    void aFitNamesItsVersionsAndKnowsItsModel() throws IOException {
        Recipes.of("best", 64).run().save(folder);
        Path file = folder.resolve("fit.hiv4j");
        String text = Files.readString(file);
        assertThat(text).startsWith("hiv4j fit, format 1\n");
        assertThat(Files.readString(Path.of("pom.xml")))
                .contains("<version>" + Fit.load(folder).libraryVersion() + "</version>");
        assertThatThrownBy(() -> Fit.load(folder, Toy.of(Toy.UNIT))).hasMessageContaining("another model");
        assertThatThrownBy(() -> Fit.load(folder.resolve("elsewhere"))).hasMessageContaining("no stored fit");
        Files.writeString(file, text.replace("\n", "\r\n"));
        assertThat(Fit.load(folder).size()).isEqualTo(20);
        Files.writeString(file, text.replace("format 1", "format 2"));
        assertThatThrownBy(() -> Fit.load(folder)).hasMessageContaining("has format 2");
    }

    @Test
    void twoCalibrationsInOneFolderNeverMixTheirWork() {
        Calibration alone = Recipes.of("best", 64);
        Calibration first = alone.checkpointIn(folder).checkpointEvery(Duration.ZERO);
        Calibration second = first.seed(8);
        List<Fit> meanwhile = new ArrayList<>();

        Fit fit = first.progress((task, done, total) -> {
                    if (meanwhile.isEmpty() && done > 0 && done < total) {
                        assertThatThrownBy(second::run).hasMessageContaining("seed");
                        // As if both had found the folder empty.
                        Calibration.discardCheckpoints(folder);
                        meanwhile.add(second.run());
                    }
                })
                .run();

        assertThat(Toy.contents(fit)).isEqualTo(Toy.contents(alone.run()));
        assertThat(Toy.contents(meanwhile.get(0)))
                .isEqualTo(Toy.contents(alone.seed(8).run()));
        assertThat(Toy.contents(first.run())).isEqualTo(Toy.contents(fit));
        assertThatThrownBy(second::run).hasMessageContaining("seed");
    }

    @Test
    void aDamagedCheckpointIsRefusedAndLeftAlone() throws IOException {
        Calibration calibration = Recipes.of("best", 64).checkpointIn(folder);
        calibration.run();
        Path file = folder.resolve("checkpoint.hiv4j");
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length - 1; at += 23) {
            byte[] flipped = whole.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(calibration::run)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(file.toString());
                assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
            }
        }
    }

    @Test
    void aCheckpointOfOtherWorkIsRefusedAndLeftAlone() throws IOException {
        Function<Toy, Calibration> of = toy -> toy.fitting(Target.range("y0", 0, 0, 0.5))
                .method(Method.filter(5))
                .checkpointIn(folder);
        Toy toy = Toy.of(Toy.UNIT);
        Calibration calibration = of.apply(toy);
        calibration.run();
        String saved = Files.readString(folder.resolve("checkpoint.hiv4j"));
        Map<String, Calibration> others = Map.of(
                "model", of.apply(Toy.of(Toy.UNIT, Toy.UNIT)),
                "solver or the model's code", of.apply(toy.giving((x, random) -> new double[] {x[0] * 1.0001})),
                "scenario",
                        Calibration.of(toy, Scenario.named("other"))
                                .targets(calibration.targets())
                                .method(Method.filter(5))
                                .checkpointIn(folder),
                "targets", calibration.targets(List.of(Target.range("y0", 0, 0, 0.6))),
                "priors", calibration.constrain("low", List.of("x0"), set -> set.get("x0") < 0.9),
                "method", calibration.method(Method.filter(6)),
                "seed", calibration.seed(2));
        others.forEach((what, other) -> assertThatThrownBy(other::run).hasMessageContaining("differs in its " + what));
        assertThat(folder.resolve("checkpoint.hiv4j")).hasContent(saved);
    }

    @Test
    void aFilterGoesOnWhenItsCapIsRaised() {
        Calibration calibration =
                Toy.of(Toy.UNIT).fitting(Target.range("y0", 0, 0, 0.1)).method(Method.filter(50));
        Calibration saving = calibration.checkpointIn(folder);
        assertThatThrownBy(saving.method(Method.filter(50).maxDraws(100))::run).hasMessageContaining("cap");
        assertThat(Toy.contents(saving.run())).isEqualTo(Toy.contents(calibration.run()));
    }

    @Test
    void fitsCarryTheVersionOfTheBuild() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + Fit.LIBRARY_VERSION + "</version>");
    }
}
