package io.github.hiv4j.internal.definition;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a range such as {@code 15-49} or {@code 15+} as the levels of a dimension that make it up exactly. */
public final class AgeBands {
    private static final int OPEN = Integer.MAX_VALUE;
    private static final Pattern RANGE = Pattern.compile("(?:([^+/()]+)=)?(\\d{1,9})(?:[-–](\\d{1,9})|\\+)");
    private static final Pattern AGE = Pattern.compile("(?i:(?<![a-z])age)|Age");

    /** Such as 15-24, 15 to 24, age_15_24, 17, 50+, 50_plus, <15 and >=50. */
    private static final Pattern BAND = Pattern.compile("(?i)(?:(?:aged?s?|[ay])[ _]?)?"
            + "(?:(?<below><|under)|(?<from>>=|≥)|(?<above>>))?[ _]?(?<first>\\d{1,9})"
            + "(?:[ _]?(?:[-–_]|to)[ _]?(?<last>\\d{1,9})|[ _]?(?<open>\\+|plus))?(?: ?(?:y|yrs|years))?");

    private record Band(String level, int first, int last) {}

    private AgeBands() {}

    static boolean isRange(String text) {
        return RANGE.matcher(text).matches();
    }

    /** Refuses levels that are not single years in rising order, of which the last may be open. */
    public static void requireSingleYears(Dimension age) {
        List<Band> bands = bands(age);
        String fault = bands.size() < 2 ? "its levels are " + age.levels() : "";
        for (int i = bands.size() - 1; i >= 0; i--) {
            Band band = bands.get(i);
            if (band.last != band.first && (band.last != OPEN || i < bands.size() - 1)) {
                fault = "its level '" + band.level + "' is not one year";
            } else if (!band.level.equals(age.levels().get(i)) || band.first != bands.get(0).first + i) {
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
        return Lists.last(bands(age)).last == OPEN;
    }

    /** The people in a range. It is one of age, unless it names another dimension or the model has none for age. */
    static Group select(String text, Collection<Dimension> dimensions) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(text + " is not a range");
        }
        Dimension dimension = dimension(text, Optional.ofNullable(range.group(1)), dimensions);
        int first = Integer.parseInt(range.group(2));
        int last = range.group(3) == null ? OPEN : Integer.parseInt(range.group(3));
        List<Band> bands = bands(dimension);
        // In 15-25, 25-50 the bands only touch.
        boolean sharedEdges =
                IntStream.range(1, bands.size()).anyMatch(i -> bands.get(i - 1).last == bands.get(i).first);
        List<Band> within = new ArrayList<>();
        for (Band band : bands) {
            int overlap = Math.min(last, band.last) - Math.max(first, band.first);
            if (band.first >= first && band.last <= last) {
                within.add(band);
            } else if (overlap > 0 || (overlap == 0 && !sharedEdges)) {
                throw refusal(text, "cuts the band '" + band.level + "'", dimension);
            }
        }
        if (within.isEmpty()
                || within.get(0).first != first
                || (last != OPEN && within.get(within.size() - 1).last != last)) {
            throw refusal(text, "does not start and end where bands do", dimension);
        }
        for (int i = 1; i < within.size(); i++) {
            if (within.get(i).first - 1 > within.get(i - 1).last) {
                throw refusal(text, "spans a gap before '" + within.get(i).level + "'", dimension);
            }
        }
        return dimension.is(within.stream().map(Band::level).toArray(String[]::new));
    }

    private static Dimension dimension(String text, Optional<String> named, Collection<Dimension> dimensions) {
        List<Dimension> meant = dimensions.stream()
                .filter(dimension -> named.map(dimension.name()::equals)
                        .orElseGet(() -> AGE.matcher(dimension.name()).find()))
                .toList();
        List<Dimension> banded = (meant.isEmpty() && named.isEmpty() ? dimensions : meant)
                .stream().filter(dimension -> !bands(dimension).isEmpty()).toList();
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

    /** The levels from youngest to oldest; none unless every level is a band. */
    private static List<Band> bands(Dimension dimension) {
        List<Band> bands = new ArrayList<>();
        for (String level : dimension.levels()) {
            Matcher band = BAND.matcher(level);
            if (!band.matches()) {
                return List.of();
            }
            int first = Integer.parseInt(band.group("first"));
            if (band.group("below") != null) {
                bands.add(new Band(level, 0, first - 1));
            } else if (band.group("above") != null) {
                bands.add(new Band(level, first + 1, OPEN));
            } else if (band.group("from") != null || band.group("open") != null) {
                bands.add(new Band(level, first, OPEN));
            } else {
                bands.add(new Band(
                        level, first, band.group("last") == null ? first : Integer.parseInt(band.group("last"))));
            }
        }
        bands.sort(Comparator.comparingInt(Band::first));
        return bands;
    }

    private static BadInputException refusal(String range, String fault, Dimension dimension) {
        return new BadInputException("The range '" + range + "' " + fault + ": '" + dimension + "' has "
                + dimension.levels() + ". Give a range of whole bands, or stratify more finely.");
    }
}
