package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.ProjectionTable.column;
import static io.github.hiv4j.spectrum.ProjectionTable.ratio;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.ALL_AGES;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;
import static io.github.hiv4j.spectrum.internal.Range.ANY;
import static io.github.hiv4j.spectrum.internal.Range.NOT_NEGATIVE;
import static io.github.hiv4j.spectrum.internal.Range.PROPORTION;

import io.github.hiv4j.spectrum.internal.Beers;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.util.Arrays;
import java.util.Optional;

/** Reads the population, survival, migration and fertility. */
final class DemographyReader {
    private static final int FERTILE_AGES = 35;

    private DemographyReader() {}

    static void read(ProjectionTable dp) {
        Block population = dp.get("<BigPop MV3>", "<BigPop MV2>");
        double[][][] people = dp.bySex(population, 3, population.tag().endsWith("3>") ? 84 : 246, 81, NOT_NEGATIVE);
        dp.put(SpectrumInput.POPULATION, i -> people[i[0]][i[1]][i[2]], SEX, ALL_AGES, dp.years);
        double[][][] survival = dp.bySex(dp.get("<SurvRate MV2>"), 3, 85, 82, PROPORTION);
        dp.put(SpectrumInput.SURVIVAL, i -> survival[i[0]][i[1]][i[2]], SEX, ALL_AGES, dp.years);
        dp.put(SpectrumInput.SURVIVAL_OVER_80, i -> survival[i[0]][81][i[1]], SEX, dp.years);
        migrants(dp);
        fertility(dp);
        relativeFertility(dp);
    }

    private static void migrants(ProjectionTable dp) {
        double[][][] totals = dp.bySex(dp.get("<MigrRate MV2>"), 4, 6, 1, ANY);
        double[][][] shares = dp.bySex(dp.get("<MigrAgeDist MV2>"), 3, 20, 17, ANY);
        double[][][] migrants = new double[2][dp.years.size()][];
        for (int sex = 0; sex < 2; sex++) {
            for (int year = 0; year < dp.years.size(); year++) {
                double[] groups = column(shares[sex], year);
                double scale = ratio(totals[sex][0][year], Arrays.stream(groups).sum());
                migrants[sex][year] =
                        Beers.split(Arrays.stream(groups).map(x -> x * scale).toArray());
            }
        }
        dp.put(SpectrumInput.NET_MIGRANTS, i -> migrants[i[0]][i[2]][i[1]], SEX, ALL_AGES, dp.years);
    }

    private static void fertility(ProjectionTable dp) {
        double[] total = dp.series(dp.get("<TFR MV>"), 2, NOT_NEGATIVE);
        double[][] shares = dp.get("<ASFR MV>").rows(3, 7, dp.years.size(), NOT_NEGATIVE);
        dp.put(
                SpectrumInput.FERTILITY,
                i -> i[0] >= FERTILE_AGES
                        ? 0
                        : total[i[1]]
                                * ratio(
                                        shares[i[0] / 5][i[1]],
                                        Arrays.stream(column(shares, i[1])).sum())
                                / 5,
                AGE,
                dp.years);
    }

    private static void relativeFertility(ProjectionTable dp) {
        Block block = dp.get("<HIVTFR MV4>", "<HIVTFR MV3>", "<HIVTFR MV2>");
        boolean sixGroups = block.tag().endsWith("2>");
        double[][] byAge = block.rows(2, sixGroups ? 6 : 7, dp.years.size(), NOT_NEGATIVE);
        double[] byCd4 = dp.get("<FertCD4Discount MV>").numbers(2, 4, 7, NOT_NEGATIVE);
        double local = dp.number("<FRRbyLocation MV>", NOT_NEGATIVE, 1);
        dp.put(
                SpectrumInput.RELATIVE_FERTILITY,
                i -> {
                    // The six groups are 15-16, 17-19, 20-24, 25-29, 30-34 and 35-49.
                    int group = !sixGroups ? i[0] / 5 : i[0] < 2 ? 0 : Math.min(5, 1 + i[0] / 5);
                    return i[0] >= FERTILE_AGES ? 0 : local * byAge[group][i[2]] * byCd4[i[1]];
                },
                AGE,
                CD4,
                dp.years);
        Optional<Block> treated = dp.find("<RatioWomenOnART MV2>", "<RatioWomenOnART MV>");
        double[] onArt = treated.map(b -> b.numbers(2, b.tag().endsWith("2>") ? 7 : 1, NOT_NEGATIVE))
                .orElseGet(() -> new double[] {1});
        dp.put(
                SpectrumInput.RELATIVE_FERTILITY_ON_ART,
                i -> i[0] >= FERTILE_AGES ? 0 : local * onArt[Math.min(i[0] / 5, onArt.length - 1)],
                AGE);
    }
}
