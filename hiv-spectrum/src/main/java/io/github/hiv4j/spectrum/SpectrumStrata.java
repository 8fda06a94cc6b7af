package io.github.hiv4j.spectrum;

import io.github.hiv4j.strata.Dimension;
import java.util.stream.IntStream;

/** The dimensions of a Spectrum file's arrays. Its years are {@link SpectrumFile#years()}. */
public final class SpectrumStrata {
    /** {@code sex}: {@code male}, {@code female}. */
    public static final Dimension SEX = Dimension.of("sex", "male", "female");

    /** {@code age}, for adults: {@code 15} to {@code 79}, and {@code 80+}. */
    public static final Dimension AGE = ages(15, 1);

    /** {@code age}, with children: {@code 0} to {@code 79}, and {@code 80+}. */
    public static final Dimension ALL_AGES = ages(0, 1);

    /** {@code age}, in five-year groups: {@code 0-4} to {@code 75-79}, and {@code 80+}. */
    public static final Dimension AGE_GROUPS = ages(0, 5);

    /** {@code cd4}: seven stages of CD4 count, from {@code over_500} through {@code 350_499} to {@code under_50}. */
    public static final Dimension CD4 =
            Dimension.of("cd4", "over_500", "350_499", "250_349", "200_249", "100_199", "50_99", "under_50");

    /** {@code art_duration}: {@code under_6_months}, {@code 6_to_12_months}, {@code over_12_months}. */
    public static final Dimension ART_DURATION =
            Dimension.of("art_duration", "under_6_months", "6_to_12_months", "over_12_months");

    static final String YEAR = "year";

    private SpectrumStrata() {}

    private static Dimension ages(int first, int width) {
        return Dimension.of(
                "age",
                IntStream.iterate(first, age -> age <= 80, age -> age + width)
                        .mapToObj(age -> age == 80 ? "80+" : age + (width == 1 ? "" : "-" + (age + width - 1)))
                        .toList());
    }
}
