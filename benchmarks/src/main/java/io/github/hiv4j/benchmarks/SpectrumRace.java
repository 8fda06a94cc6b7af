package io.github.hiv4j.benchmarks;

import io.github.hiv4j.simulation.Simulation;
import io.github.hiv4j.spectrum.AdultModel;
import io.github.hiv4j.spectrum.LabelledArray;
import io.github.hiv4j.spectrum.SpectrumFile;
import io.github.hiv4j.spectrum.SpectrumInput;
import io.github.hiv4j.spectrum.SpectrumStrata;
import io.github.hiv4j.spectrum.sample.MadeUpFile;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Spectrum's adult model with transmission, on a made-up file of 40 years, of which 17 have ART. */
final class SpectrumRace {
    /** The peer pads its 66 ages to whole vectors. */
    private static final int PADDED_AGES = 72;

    /** In the order of the peer's struct, after the starting population. */
    private static final List<SpectrumInput> INPUTS = List.of(
            SpectrumInput.CD4_AT_INFECTION,
            SpectrumInput.PROGRESSION,
            SpectrumInput.UNTREATED_MORTALITY,
            SpectrumInput.UNTREATED_EXCESS_MORTALITY,
            SpectrumInput.ART_EXCESS_MORTALITY,
            SpectrumInput.RELATIVE_FERTILITY_ON_ART,
            SpectrumInput.SURVIVAL,
            SpectrumInput.NET_MIGRANTS,
            SpectrumInput.INCIDENCE_AGE_RATIO,
            SpectrumInput.FERTILITY,
            SpectrumInput.RELATIVE_FERTILITY,
            SpectrumInput.ART_MORTALITY,
            SpectrumInput.SURVIVAL_OVER_80,
            SpectrumInput.ENTRANTS_WITHOUT_HIV,
            SpectrumInput.ENTRANTS_UNTREATED,
            SpectrumInput.ENTRANTS_ON_ART,
            SpectrumInput.ART_TARGET,
            SpectrumInput.ART_IS_COVERAGE,
            SpectrumInput.INCIDENCE_SEX_RATIO,
            SpectrumInput.DROPOUT,
            SpectrumInput.FIRST_ELIGIBLE_STAGE,
            SpectrumInput.SPECIAL_GROUPS_ELIGIBLE,
            SpectrumInput.PREGNANT_WOMEN_ELIGIBLE);

    private SpectrumRace() {}

    static void ensemble(Track track) throws IOException {
        SpectrumFile file = SpectrumFile.read(new MadeUpFile().write(track.scratch("made-up.PJNZ")));
        Files.write(track.scratch(track.benchmark() + ".csv.inputs"), inputs(file));
        Simulation simulation = AdultModel.of(file)
                .withTransmission(1982)
                .simulation()
                .times(file.finalYear())
                .groups("15-49")
                .outputs("prevalence", "pregnant_prevalence");
        new Workload("spectrum", "history", simulation).ensemble(track);
    }

    private static byte[] inputs(SpectrumFile file) {
        DoubleStream.Builder all = DoubleStream.builder();
        add(file.input(SpectrumInput.POPULATION).inYear(file.firstYear()), all);
        INPUTS.forEach(input -> add(file.input(input), all));
        all.add(file.firstArtYear().orElseThrow())
                .add(file.settings().mortalityWeight())
                .add(file.settings().infectiousnessOnArt());
        double[] values = all.build().toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }

    /** With the year first and the adult ages last. */
    private static void add(LabelledArray array, DoubleStream.Builder values) {
        List<Dimension> outer = array.dimensions().stream()
                .filter(dimension -> !dimension.name().equals("age"))
                .sorted(Comparator.comparing(dimension -> !dimension.name().equals("year")))
                .toList();
        List<String> ages = SpectrumStrata.AGE.levels();
        int width = outer.size() < array.dimensions().size() ? PADDED_AGES : 1;
        for (Cell cell : Cell.all(outer)) {
            for (int age = 0; age < width; age++) {
                values.add(age < ages.size() ? value(array, cell.with("age", ages.get(age))) : 0);
            }
        }
    }

    private static double value(LabelledArray array, Cell cell) {
        return array.value(array.dimensions().stream().map(cell::level).toArray(String[]::new));
    }
}
