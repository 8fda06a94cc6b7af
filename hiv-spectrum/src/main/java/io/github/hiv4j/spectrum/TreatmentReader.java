package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;
import static io.github.hiv4j.spectrum.internal.Range.ANY;
import static io.github.hiv4j.spectrum.internal.Range.FLAG;
import static io.github.hiv4j.spectrum.internal.Range.NOT_NEGATIVE;
import static io.github.hiv4j.spectrum.internal.Range.PERCENT;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the numbers on ART, who is eligible, and dropout. */
final class TreatmentReader {
    private static final Range DROPOUT = new Range(0, Math.nextDown(100.0), false, "a percentage from 0 to under 100");

    private TreatmentReader() {}

    static void read(ProjectionTable dp) {
        Block selection = dp.get("<ARTCoverageSelection MV>");
        int kind = (int) selection.number(2, Range.whole(0, 100));
        if (kind != 0) {
            throw new BadInputException(selection.place(2, 3) + " has " + kind + ": adult ART is entered by CD4 count,"
                    + " new patients, risk group or rate of starting, which is not supported. In Spectrum, enter it"
                    + " as a number or percentage by sex.");
        }
        targets(dp);
        eligibility(dp);
        double[] median = dp.series(dp.get("<MedCD4CountInit MV>"), 2, NOT_NEGATIVE);
        dp.put(SpectrumInput.MEDIAN_CD4_AT_ART_START, i -> median[i[0]], dp.years);
        double[] lost = dp.series(dp.get("<PercLostFollowup MV>"), 2, DROPOUT);
        dp.put(SpectrumInput.DROPOUT, i -> -Math.log1p(-lost[i[0]] / 100), dp.years);
    }

    /** The position of the first year in which either sex has adults on ART. */
    static OptionalInt firstArtYear(LabelledArray targets) {
        return IntStream.range(0, targets.dimensions().get(1).size())
                .filter(year -> targets.get(0, year) > 0 || targets.get(1, year) > 0)
                .findFirst();
    }

    private static void targets(ProjectionTable dp) {
        Block block = dp.get("<HAARTBySex MV>");
        double[][] targets = block.rows(4, 2, dp.years.size(), NOT_NEGATIVE);
        double[][] percent = dp.get("<HAARTBySexPerNum MV>").rows(4, 2, dp.years.size(), FLAG);
        boolean adjusted = dp.number("<AdultARTAdjFactorFlag>", ANY, 1) != 0;
        for (int sex = 0; sex < 2; sex++) {
            double[] factor = adjusted ? dp.series("<AdultARTAdjFactor>", 3 + sex, NOT_NEGATIVE, 1) : dp.constant(1);
            double[] offset =
                    adjusted ? dp.series("<AdultPatsAllocToFromOtherRegion>", 3 + sex, ANY, 0) : dp.constant(0);
            for (int year = 0; year < dp.years.size(); year++) {
                double given = targets[sex][year];
                boolean share = percent[sex][year] == 1;
                targets[sex][year] = share ? given / 100 : (given + offset[year]) * factor[year];
                if (targets[sex][year] < 0) {
                    throw new BadInputException(block.place(4 + sex, 3 + year) + " has " + Problems.show(given)
                            + " people, fewer than <AdultPatsAllocToFromOtherRegion> takes away. Correct one of them.");
                }
                if (share && given > 100) {
                    dp.warn(
                            "ART coverage is over 100%",
                            block.place(4 + sex, 3 + year) + " has " + Problems.show(given)
                                    + ", which <HAARTBySexPerNum MV> calls a percentage. Check its unit.");
                }
            }
        }
        dp.put(SpectrumInput.ART_TARGET, i -> targets[i[0]][i[1]], SEX, dp.years);
        dp.put(SpectrumInput.ART_IS_COVERAGE, i -> percent[i[0]][i[1]], SEX, dp.years);
    }

    private static void eligibility(ProjectionTable dp) {
        double[] threshold = dp.series(dp.get("<CD4ThreshHoldAdults MV>"), 2, NOT_NEGATIVE);
        dp.put(
                SpectrumInput.FIRST_ELIGIBLE_STAGE,
                i -> {
                    long stage = IntStream.of(500, 350, 250, 200, 100, 50)
                            .filter(limit -> limit >= threshold[i[0]])
                            .count();
                    // A threshold of 200 acts as 250, which stands in for those who qualified by symptoms.
                    return stage == 4 ? 3.0 : (double) stage;
                },
                dp.years);
        Block groups = dp.get("<PopsEligTreat MV>");
        double[] pregnant = dp.constant(0);
        double[] special = dp.constant(0);
        for (int row = 3; row <= 9; row++) {
            if (groups.number(row, FLAG) == 1) {
                double share = row == 3 ? 1 : groups.numbers(row, 4, 1, PERCENT)[0] / 100;
                double from = groups.numbers(row, 5, 1, Range.whole(0, 9999))[0];
                for (int year = 0; year < dp.years.size(); year++) {
                    (row == 3 ? pregnant : special)[year] += dp.firstYear + year >= from ? share : 0;
                }
            }
        }
        dp.put(SpectrumInput.PREGNANT_WOMEN_ELIGIBLE, i -> pregnant[i[0]], dp.years);
        dp.put(SpectrumInput.SPECIAL_GROUPS_ELIGIBLE, i -> special[i[0]], dp.years);
    }
}
