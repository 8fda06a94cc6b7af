package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the headings above one column say.
 *
 * @param text the headings as typed, or the column's letter if it has none
 * @param year the year that they name, if any
 * @param part which part of an estimate the column holds: "value", or what {@link Headings} calls an end of an interval,
 *     a whole interval, another percentile, a standard error or a note
 * @param names the rest, such as an indicator or an age band
 */
record ColumnHeading(int column, String text, OptionalDouble year, String part, List<String> names) {
    private static final Pattern YEAR =
            Pattern.compile("(?i)(?:x|yr)?((?:19|20|21)\\d\\d(?:\\.\\d+)?(?:[-\u2013/](?:\\d{4}|\\d\\d))?)"
                    + "(?!\\d)(?:[ _]?\\[yr\\d{4}\\])?[\\h_.-]*\\(?(.*?)\\)?");
    /** Such as "2020 (COVID-19 Pandemic)" and "2015-16 DHS". */
    private static final Pattern SPAN = Pattern.compile(
            "((?:19|20|21)\\d\\d)(?:[-\u2013/](\\d{4}|\\d\\d))?(?:[*^\u2020\u2021]+| ?\\(.*\\)| \\p{L}.*)?");

    private static final Pattern INTERVAL_WITHIN =
            Pattern.compile("(?i)\\h*[(\\[]((\\d\\d) ?%)?\\h*(CI|UI|CrI)\\b[^()]*[)\\]]$");
    private static final Set<String> PARTS = Set.of("lower", "upper", "interval", "percentile", "sd", "note");

    /** Reads each column's headings. Those that pass the test are names, even if they look like years or bounds. */
    static List<ColumnHeading> parse(List<List<String>> headings, int width, Predicate<String> isName) {
        Map<String, String> stems = new HashMap<>();
        headings.forEach(texts -> texts.forEach(text -> stems.putIfAbsent(shortName(text), text)));
        headings.forEach(texts -> texts.forEach(text -> stems.put(Labels.key(text), text)));
        List<ColumnHeading> all = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            List<String> texts = column < headings.size() ? headings.get(column) : List.of();
            String text = texts.isEmpty() ? "column " + Grid.letters(column) : String.join(" / ", texts);
            ColumnHeading heading = new ColumnHeading(column, text, OptionalDouble.empty(), "value", List.of());
            for (String each : texts.isEmpty() ? List.of(text) : texts) {
                heading = heading.with(each, stems, isName);
            }
            if (heading.part.equals("value")) {
                // "Rate LCI" belongs to the nearest "Rate per 100000" before it.
                heading.names.forEach(name -> stems.compute(
                        shortName(name),
                        (key, other) -> other != null && Labels.key(other).equals(key) ? other : name));
            }
            all.add(heading);
        }
        return all;
    }

    /** Whether a heading is this name, perhaps with "(95% CI)" after it. */
    static boolean isCalled(String heading, String name) {
        String key = Labels.key(name);
        return Labels.key(heading).equals(key)
                || Labels.key(INTERVAL_WITHIN.matcher(heading).replaceFirst("")).equals(key);
    }

    /** The year in a cell or a heading, or NaN. A span of years is taken at the mean of its first and last. */
    static double year(String text) {
        Matcher year = SPAN.matcher(text);
        if (!year.matches()) {
            return Double.NaN;
        }
        int first = Integer.parseInt(year.group(1));
        int span = year.group(2) == null ? 0 : Math.floorMod(Integer.parseInt(year.group(2)) - first, 100);
        return span <= 10 ? first + span / 2.0 : Double.NaN;
    }

    /** Whether the heading says that the intervals in its cells are not 95% ones. */
    boolean hasOtherInterval() {
        Matcher interval = INTERVAL_WITHIN.matcher(text);
        return interval.find()
                && interval.group(2) != null
                && !interval.group(2).equals("95");
    }

    private ColumnHeading with(String typed, Map<String, String> stems, Predicate<String> isName) {
        if (isName.test(typed)) {
            return named(typed, part);
        }
        for (int at = typed.length() - 1; at > 0; at--) {
            char last = typed.charAt(at - 1);
            boolean between = !Character.isLetterOrDigit(last)
                    || (Character.isUpperCase(typed.charAt(at))
                            && !typed.substring(at - 1)
                                    .equals(typed.substring(at - 1).toUpperCase(Locale.ROOT)));
            String stem = between
                    ? stems.get(Labels.key(typed.substring(0, at).replaceFirst("[\\h_,:.(\u2013-]+$", "")))
                    : null;
            if (stem != null
                    && !stem.equals(typed)
                    && part(stem).isEmpty()
                    && !part(typed.substring(at)).isEmpty()) {
                return named("", part(typed.substring(at))).with(stem, Map.of(), isName);
            }
        }
        Matcher dated = YEAR.matcher(typed);
        if (dated.matches() && year.isEmpty()) {
            String digits = dated.group(1);
            double when = digits.matches("[\\d.]+") ? Double.parseDouble(digits) : year(digits);
            if (!Double.isNaN(when)) {
                return new ColumnHeading(column, text, OptionalDouble.of(when), part, names)
                        .with(dated.group(2), Map.of(), isName);
            }
        }
        if (!part(typed).isEmpty()) {
            return named("", part(typed));
        }
        // In "Deaths / Estimate" the second says nothing more.
        boolean plain = Headings.meaning(typed).equals("value") && (year.isPresent() || !names.isEmpty());
        return named(plain ? "" : typed, part);
    }

    private ColumnHeading named(String name, String newPart) {
        return new ColumnHeading(
                column,
                text,
                year,
                newPart,
                name.isEmpty()
                        ? names
                        : Stream.concat(names.stream(), Stream.of(name)).toList());
    }

    /** A standard deviation is no standard error, and a minimum is no end of a 95% interval. */
    private static String part(String heading) {
        String meaning = Headings.meaning(heading);
        String key = Labels.key(heading);
        boolean other = meaning.equals("sd")
                ? !key.matches(".*err.*|\\W*s\\.?e\\W*")
                : key.contains("min") || key.contains("max");
        return PARTS.contains(meaning) && !other ? meaning : "";
    }

    private static String shortName(String heading) {
        return Labels.key(heading).replaceFirst("_(per_|\\().*", "");
    }
}
