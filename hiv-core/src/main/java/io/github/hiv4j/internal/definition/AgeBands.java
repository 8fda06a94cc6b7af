package io.github.hiv4j.internal.definition;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.bands.Bands;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a range such as {@code 15-49} or {@code 15+} as the levels of a dimension that make it up exactly. */
public final class AgeBands {
    private static final Pattern RANGE = Pattern.compile("(?:([^+/()]+)=)?(" + Bands.RANGE + ")");
    private static final Pattern AGE = Pattern.compile("(?i:(?<![a-z])age)|Age");

    private AgeBands() {}

    static boolean isRange(String text) {
        return RANGE.matcher(text).matches();
    }

    /** Refuses levels that are not single years in rising order, of which the last may be open. */
    public static void requireSingleYears(Dimension age) {
        List<Bands.Band> bands = Bands.of(age.levels());
        String fault = bands.size() < 2 ? "its levels are " + age.levels() : "";
        for (int i = bands.size() - 1; i >= 0; i--) {
            Bands.Band band = bands.get(i);
            if (band.last() != band.first() && (band.last() != Bands.OPEN || i < bands.size() - 1)) {
                fault = "its level '" + band.level() + "' is not one year";
            } else if (!band.level().equals(age.levels().get(i))
                    || band.first() != bands.get(0).first() + i) {
                fault = "its level '" + age.levels().get(i) + "' is out of sequence";
            }
        }
        if (!fault.isEmpty()) {
            throw new BadInputException(
                    "Ageing by cohort needs '" + age + "' in single years, but " + fault
                            + ". Use levels such as 0, 1, ..., 80+, and report bands as groups such as 15-49; or use ageing(age, rate).");
        }
    }

    /** Whether the oldest band has no upper limit. Every level must be a band. */
    public static boolean endsOpen(Dimension age) {
        return Lists.last(Bands.of(age.levels())).last() == Bands.OPEN;
    }

    /** The people in a range. It is one of age, unless it names another dimension or the model has none for age. */
    static Group select(String text, Collection<Dimension> dimensions) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(text + " is not a range");
        }
        Dimension dimension = dimension(text, Optional.ofNullable(range.group(1)), dimensions);
        return dimension.is(Bands.within(range.group(2), dimension.name(), dimension.levels())
                .toArray(String[]::new));
    }

    private static Dimension dimension(String text, Optional<String> named, Collection<Dimension> dimensions) {
        List<Dimension> meant = dimensions.stream()
                .filter(dimension -> named.map(dimension.name()::equals)
                        .orElseGet(() -> AGE.matcher(dimension.name()).find()))
                .toList();
        List<Dimension> banded = (meant.isEmpty() && named.isEmpty() ? dimensions : meant)
                .stream()
                        .filter(dimension -> !Bands.of(dimension.levels()).isEmpty())
                        .toList();
        if (banded.isEmpty()) {
            throw new BadInputException("The group '" + text + "' is a range, but it needs a dimension of age"
                    + " whose levels are all bands, such as 15-24 and 50+. Name the levels, joined by +.");
        }
        if (banded.size() > 1) {
            throw new BadInputException("The range '" + text + "' could be one of any of " + banded
                    + ". Name the dimension, as in '" + banded.get(0) + "=" + text + "'.");
        }
        return banded.get(0);
    }
}
