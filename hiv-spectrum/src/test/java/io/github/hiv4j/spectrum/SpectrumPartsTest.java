package io.github.hiv4j.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.spectrum.StoredResults.Quantity;
import io.github.hiv4j.spectrum.sample.MadeUpFile;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectrumPartsTest {
    private static final Dimension AGES = Dimension.of("age", "15-24", "25-49");

    @TempDir
    Path folder;

    private SpectrumFile read(MadeUpFile file) {
        return SpectrumFile.read(file.write(folder.resolve("a.PJNZ")));
    }

    /** The made-up pyramid grows by 2% a year and narrows by 4% an age, so it is stable if 2% die a year. */
    @Test
    void theDemographyKeepsAStablePopulation() {
        MadeUpFile stable = new MadeUpFile().series("<MigrRate MV2>", 4, y -> 0).series("<MigrRate MV2>", 6, y -> 0);
        IntStream.range(0, 164).forEach(row -> stable.series("<SurvRate MV2>", 3 + row, y -> Math.exp(-0.02)));
        SpectrumFile file = read(stable);
        Model model = Model.builder()
                .population(SpectrumParts.of(file, AGES, 1985).population().build())
                .output(Output.byGroup("people", People::in))
                .build();
        Results results = Simulation.of(model)
                .from(1985)
                .to(2016)
                .outputs("people")
                .groups("female/25-49")
                .run();
        assertThat(results.value("people", "female/25-49", 2016))
                .isCloseTo(
                        file.storedResults().total(Quantity.POPULATION, "female", 25, 49, 2015), withinPercentage(0.1));
    }

    @Test
    void theNaturalHistoryHasSpectrumsMeanSurvival() {
        double[] entering = {0.6, 0.25, 0.1, 0.03, 0.02, 0, 0};
        double[] onward = {0.15, 0.25, 0.4, 0.8, 0.5, 0.9, 0};
        double[] dying = {0.004, 0.01, 0.025, 0.06, 0.14, 0.35, 0.9};
        double fromStage = 0;
        double expected = 0;
        for (int stage = 6; stage >= 0; stage--) {
            fromStage = (1 + onward[stage] * fromStage) / (onward[stage] + dying[stage]);
            expected += entering[stage] * fromStage;
        }
        Dimension young = Dimension.of("age", "15-24");
        Model model = Model.builder()
                .population(Population.builder()
                        .size(1)
                        .stratify(SpectrumStrata.SEX, 0.5, 0.5)
                        .stratify(young, 1)
                        .build())
                .naturalHistory(
                        SpectrumParts.of(read(new MadeUpFile()), young, 1990).naturalHistory())
                .flow(Flow.named("infect")
                        .from(Compartment.SUSCEPTIBLE)
                        .to(Compartment.INFECTED)
                        .rate(1))
                .output(Output.of("years", People.in(Compartment.INFECTED).cumulative()))
                .build();
        assertThat(Simulation.of(model).from(0).to(200).outputs("years").run().value("years", 200))
                .isCloseTo(expected, withinPercentage(0.001));
    }

    @Test
    void thePartsMakeAModelThatKeepsSpectrumsNumbersOnArt() {
        SpectrumFile file = read(new MadeUpFile());
        Dimension age = Dimension.of("age", "15-24", "25-34", "35-49", "50+");
        SpectrumParts parts = SpectrumParts.of(file, age, 1995);
        Model model = Model.builder()
                .population(parts.population().build())
                .naturalHistory(parts.naturalHistory())
                .cascade(parts.art().testing(0.5).build())
                .initialPrevalence(parts.initialPrevalence())
                .transmission(
                        Partnership.builder("sex").kernel(Kernel.rate(0.2)).build())
                .build();

        Results results = Simulation.of(model)
                .from(1995)
                .to(2020)
                .outputs("people_on_art", "plhiv")
                .run();
        assertThat(results.value("plhiv", 1995)).isCloseTo(2 * 66 * 100, withinPercentage(1e-6));
        assertThat(results.value("people_on_art", 2020)).isCloseTo(2 * 14 * 200, withinPercentage(0.5));
    }

    @Test
    void refusesBandsThatAreNotAdultAgesInOrder() {
        SpectrumFile file = read(new MadeUpFile());
        for (String last : List.of("30-49", "old", "25-84", "24-49")) {
            assertThatThrownBy(() -> SpectrumParts.of(file, Dimension.of("age", "15-24", last), 1990))
                    .hasMessageContaining("'" + last + "'");
        }
        assertThatThrownBy(() -> SpectrumParts.of(file, AGES, 1970)).hasMessageContaining("1980 to 2020");
    }
}
