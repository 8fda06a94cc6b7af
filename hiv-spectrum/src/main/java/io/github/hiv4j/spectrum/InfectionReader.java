package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.ART_DURATION;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;
import static io.github.hiv4j.spectrum.internal.Range.ANY;
import static io.github.hiv4j.spectrum.internal.Range.NOT_NEGATIVE;
import static io.github.hiv4j.spectrum.internal.Range.PERCENT;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.spectrum.internal.Beers;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Reads incidence, and the natural history on and off ART. */
final class InfectionReader {
    private static final double STEP = 0.1;

    private InfectionReader() {}

    static void read(ProjectionTable dp) {
        incidence(dp);
        incidenceRatios(dp);
        untreated(dp);
        treated(dp);
    }

    private static void incidence(ProjectionTable dp) {
        int source = (int) dp.get("<IncidenceOptions MV>").number(2, Range.whole(0, 5));
        double[] percent = dp.series(dp.get("<IncidenceByFit MV4>", "<IncidenceByFit MV3>"), 2 + source, PERCENT);
        double[] factor = dp.series(dp.get("<IncidenceAdjustmentFactor MV>"), 2, NOT_NEGATIVE);
        dp.put(SpectrumInput.UNADJUSTED_INCIDENCE, i -> percent[i[0]] / 100, dp.years);
        dp.put(SpectrumInput.INCIDENCE, i -> percent[i[0]] / 100 * factor[i[0]], dp.years);
    }

    private static void incidenceRatios(ProjectionTable dp) {
        Block block = dp.get("<HIVSexRatio MV>", "<SexRatioByEpidPatt MV>");
        int row = block.tag().equals("<HIVSexRatio MV>")
                ? (block.text(2).isEmpty() && block.hasRow(3) ? 3 : 2)
                : 3 + (int) dp.get("<IncEpidemicRGIdx MV>").number(2, Range.whole(0, 100));
        double[] sexRatio = dp.series(block, row, NOT_NEGATIVE);
        dp.put(SpectrumInput.INCIDENCE_SEX_RATIO, i -> sexRatio[i[0]], dp.years);
        double[][][] groups = dp.bySex(dp.get("<DistOfHIV MV2>"), 3, 20, 17, ANY);
        double[][][] ages = new double[2][dp.years.size()][];
        for (int sex = 0; sex < 2; sex++) {
            for (int year = 0; year < dp.years.size(); year++) {
                ages[sex][year] = Beers.split(ProjectionTable.column(groups[sex], year));
            }
        }
        dp.put(SpectrumInput.INCIDENCE_AGE_RATIO, i -> Math.max(0, ages[i[0]][i[2]][15 + i[1]]), SEX, AGE, dp.years);
    }

    private static void untreated(ProjectionTable dp) {
        Block initial = dp.get("<AdultDistNewInfectionsCD4 MV>");
        ToDoubleFunction<int[]> percent = grid(initial, 3, 4, 7, PERCENT);
        dp.put(SpectrumInput.CD4_AT_INFECTION, i -> percent.applyAsDouble(i) / 100, SEX, AGE, CD4);
        for (int cell = 0; cell < 8; cell++) {
            int row = 3 + cell / 4;
            int column = 3 + 7 * (cell % 4);
            double sum = Arrays.stream(initial.numbers(row, column, 7, PERCENT)).sum();
            if (Math.abs(sum - 100) > 0.01) {
                dp.warn(
                        "stages at infection do not sum to 100%",
                        initial.place(row, column) + " starts seven percentages that sum to " + Problems.show(sum)
                                + ". They are rescaled to 100, which Spectrum may not do.");
            }
        }
        ToDoubleFunction<int[]> rate = grid(dp.get("<AdultAnnRateProgressLowerCD4 MV>"), 3, 4, 6, NOT_NEGATIVE);
        dp.put(SpectrumInput.PROGRESSION, i -> -Math.expm1(-STEP * rate.applyAsDouble(i)) / STEP, SEX, AGE, CD4);
        ToDoubleFunction<int[]> deaths = grid(dp.get("<AdultMortByCD4NoART MV>"), 3, 4, 7, NOT_NEGATIVE);
        dp.put(SpectrumInput.UNTREATED_MORTALITY, deaths, SEX, AGE, CD4);
        Optional<Block> excess = dp.find("<AdultNonAIDSExcessMort MV>");
        ToDoubleFunction<int[]> none = i -> 0;
        dp.put(
                SpectrumInput.UNTREATED_EXCESS_MORTALITY,
                excess.map(block -> grid(block, 2, 4, 7, NOT_NEGATIVE)).orElse(none),
                SEX,
                AGE,
                CD4);
        dp.put(
                SpectrumInput.ART_EXCESS_MORTALITY,
                excess.map(block -> grid(block, 3, 5, 7, NOT_NEGATIVE)).orElse(none),
                SEX,
                AGE,
                CD4);
    }

    private static void treated(ProjectionTable dp) {
        List<ToDoubleFunction<int[]>> byDuration = List.of("0to6", "7to12", "Gt12").stream()
                .map(months -> grid(dp.get("<AdultMortByCD4WithART" + months + " MV2>"), 2, 3, 7, NOT_NEGATIVE))
                .toList();
        Optional<Block> trend = dp.find("<MortalityRates MV2>", "<MortalityRates MV>");
        double[] firstYear = trend.map(b -> dp.series(b, 2, NOT_NEGATIVE)).orElseGet(() -> dp.constant(1));
        double[] later = trend.filter(b -> b.tag().endsWith("2>"))
                .map(b -> dp.series(b, 3, NOT_NEGATIVE))
                .orElse(firstYear);
        double multiplier = dp.number("<MortalityRatesMultiplier MV>", NOT_NEGATIVE, 1);
        dp.put(
                SpectrumInput.ART_MORTALITY,
                i -> byDuration.get(i[3]).applyAsDouble(i) * multiplier * (i[3] < 2 ? firstYear : later)[i[4]],
                SEX,
                AGE,
                CD4,
                ART_DURATION,
                dp.years);
    }

    /** By sex, age and CD4, from rows of seven stages for ages 15-24, 25-34, 35-44 and 45+. Later stages are 0. */
    private static ToDoubleFunction<int[]> grid(Block block, int males, int females, int stages, Range range) {
        double[][] bands = new double[8][];
        Arrays.setAll(bands, i -> block.numbers(i < 4 ? males : females, 3 + 7 * (i % 4), stages, range));
        return i -> i[2] < stages ? bands[4 * i[0] + Math.min(i[1] / 10, 3)][i[2]] : 0;
    }
}
