package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumStrata.ART_DURATION;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.spectrum.StoredResults.Quantity;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.util.stream.IntStream;

/** Reads who turns 15, which Spectrum's model of children decided. */
final class EntrantReader {
    /** Spectrum's own arithmetic can leave a little under nobody. */
    private static final Range PEOPLE = new Range(-1, 1e12, false, "a number of people");

    /** The share of each of the children's six CD4 stages that goes to each adult stage. */
    private static final double[][] ADULT_STAGES = {
        {1, 0, 0, 0, 0, 0, 0},
        {1, 0, 0, 0, 0, 0, 0},
        {1, 0, 0, 0, 0, 0, 0},
        {0, 1, 0, 0, 0, 0, 0},
        {0, 0, .67, .33, 0, 0, 0},
        {0, 0, 0, 0, .35, .21, .44}
    };

    private static final double[] USUAL_STAGES = {.17, .22, .1742, .0858, .1225, .0735, .154};

    private final ProjectionTable dp;

    /** By sex, adult stage, care (untreated, then the three ART durations) and the year of being 14. */
    private final double[][][][] aged14;

    private EntrantReader(ProjectionTable dp) {
        this.dp = dp;
        this.aged14 = new double[2][7][4][dp.years.size()];
    }

    static void read(ProjectionTable dp, StoredResults results) {
        EntrantReader reader = new EntrantReader(dp);
        if (dp.has("<ChAged15ByCD4Cat MV>")) {
            reader.inAdultStages(dp.get("<ChAged15ByCD4Cat MV>"));
        } else if (!dp.find("<ChAged14ByCD4Cat MV>").map(reader::inChildStages).orElse(false)) {
            reader.fromResults(results);
        }
        reader.putEntrants();
    }

    private void inAdultStages(Block block) {
        for (int sex = 0; sex < 2; sex++) {
            for (int stage = 0; stage < 7; stage++) {
                aged14[sex][stage][0] = dp.series(block, 2 + 14 * sex + 2 * stage, PEOPLE);
                aged14[sex][stage][3] = dp.series(block, 3 + 14 * sex + 2 * stage, PEOPLE);
            }
        }
    }

    /** Whether the block holds anybody. */
    private boolean inChildStages(Block block) {
        boolean filled = false;
        for (int row = 0; row < 84; row++) {
            double[] people = dp.series(block, 2 + row, PEOPLE);
            // The first four of each seven rows are the untreated, by route of infection.
            int care = Math.max(0, row % 7 - 3);
            for (int year = 0; year < people.length; year++) {
                filled |= people[year] != 0;
                for (int stage = 0; stage < 7; stage++) {
                    aged14[row / 42][stage][care][year] += people[year] * ADULT_STAGES[row % 42 / 7][stage];
                }
            }
        }
        return filled;
    }

    private void fromResults(StoredResults results) {
        LabelledArray plhiv = results.get(Quantity.PLHIV);
        for (int sex = 0; sex < 2; sex++) {
            for (int year = 0; year < dp.years.size(); year++) {
                double inGroup = 0;
                for (int age = 10; age < 15; age++) {
                    inGroup += plhiv.get(sex, age, year);
                }
                double onArt = results.get(Quantity.PEOPLE_ON_ART).get(sex, 2, year);
                double coverage = Math.min(1, ProjectionTable.ratio(onArt, inGroup));
                for (int stage = 0; stage < 7; stage++) {
                    double people = plhiv.get(sex, 14, year) * USUAL_STAGES[stage];
                    aged14[sex][stage][0][year] = people * (1 - coverage);
                    aged14[sex][stage][3][year] = people * coverage;
                }
            }
        }
    }

    private void putEntrants() {
        dp.put(SpectrumInput.AGE_14_UNTREATED, i -> aged14[i[0]][i[1]][0][i[2]], SEX, CD4, dp.years);
        dp.put(SpectrumInput.AGE_14_ON_ART, i -> aged14[i[0]][i[1]][1 + i[2]][i[3]], SEX, CD4, ART_DURATION, dp.years);
        int years = dp.years.size();
        int firstArt =
                TreatmentReader.firstArtYear(dp.input(SpectrumInput.ART_TARGET)).orElse(years);
        double[][][][] entrants = new double[2][7][4][years];
        double[][] withoutHiv = new double[2][years];
        IntStream.range(0, 2).forEach(sex -> {
            for (int year = 1; year < years; year++) {
                int eligible =
                        (int) dp.input(SpectrumInput.FIRST_ELIGIBLE_STAGE).get(year);
                double withHiv = 0;
                for (int stage = 0; stage < 7; stage++) {
                    for (int care = 0; care < 4; care++) {
                        double people = Math.max(0, aged14[sex][stage][care][year - 1]);
                        boolean treated = care > 0 && year > firstArt;
                        entrants[sex][treated ? Math.max(stage, eligible) : stage][treated ? care : 0][year] += people;
                        withHiv += people;
                    }
                }
                double all = dp.input(SpectrumInput.POPULATION).get(sex, 14, year - 1);
                if (withHiv > all) {
                    throw new BadInputException("In the .DP, " + Problems.show(withHiv) + " "
                            + SEX.levels().get(sex) + "s aged 14 have HIV in " + (dp.firstYear + year - 1)
                            + ", out of " + Problems.show(all) + ". Run the projection in Spectrum and save it again.");
                }
                withoutHiv[sex][year] = all - withHiv;
            }
        });
        dp.put(SpectrumInput.ENTRANTS_WITHOUT_HIV, i -> withoutHiv[i[0]][i[1]], SEX, dp.years);
        dp.put(SpectrumInput.ENTRANTS_UNTREATED, i -> entrants[i[0]][i[1]][0][i[2]], SEX, CD4, dp.years);
        dp.put(
                SpectrumInput.ENTRANTS_ON_ART,
                i -> entrants[i[0]][i[1]][1 + i[2]][i[3]],
                SEX,
                CD4,
                ART_DURATION,
                dp.years);
    }
}
