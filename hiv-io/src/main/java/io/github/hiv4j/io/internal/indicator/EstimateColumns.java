package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns that hold one estimate of each row. A column that the table lacks has the empty name.
 *
 * @param year the year in the columns' headings, if the table has a column for each year
 */
public record EstimateColumns(OptionalDouble year, String value, String lower, String upper, String standardError) {
    private static final Pattern YEAR =
            Pattern.compile("(?:x|yr)?((?:19|20|21)\\d\\d(?:\\.\\d+)?)(?!\\d)(?:_?\\[yr\\d{4}\\])?[_.-]?\\(?(.*?)\\)?");
    private static final List<String> VALUES = List.of(
            "value",
            "estimate",
            "est",
            "data_value",
            "obs_value",
            "cases",
            "percent",
            "prevalence",
            "point",
            "mean",
            "median");
    private static final List<String> LOWERS = List.of(
            "lower",
            "low",
            "lci",
            "cilow",
            "ci_low",
            "ci_lower",
            "lower_ci",
            "lower_bound",
            "lower_estimate",
            "lower_95%_ci",
            "r-2se");
    private static final List<String> UPPERS = List.of(
            "upper",
            "high",
            "uci",
            "cihigh",
            "ci_high",
            "ci_upper",
            "upper_ci",
            "upper_bound",
            "upper_estimate",
            "upper_95%_ci",
            "r+2se");
    private static final List<String> ERRORS = List.of("se", "standard_error", "std_error", "stderr");
    private static final List<String> REMARKS = List.of("footnote", "footnotes", "note", "notes");

    /** The columns of each year, for a table with a column a year. */
    public static List<EstimateColumns> ofYears(List<String> names, String place) {
        Map<Double, Map<String, String>> years = new TreeMap<>();
        for (String name : names) {
            Matcher heading = YEAR.matcher(Labels.key(name));
            if (heading.matches() && !REMARKS.contains(heading.group(2))) {
                String rest = heading.group(2);
                String part = LOWERS.contains(rest)
                        ? "lower"
                        : UPPERS.contains(rest) ? "upper" : ERRORS.contains(rest) ? "se" : "value";
                String before = years.computeIfAbsent(Double.valueOf(heading.group(1)), year -> new HashMap<>())
                        .putIfAbsent(part, name);
                if (before != null) {
                    throw new BadInputException(place + " has the columns '" + before + "' and '" + name
                            + "' for one year. Keep one, or call the ends of its interval " + heading.group(1)
                            + "_lower and " + heading.group(1) + "_upper.");
                }
            }
        }
        List<EstimateColumns> all = new ArrayList<>();
        years.forEach((year, parts) -> all.add(new EstimateColumns(
                OptionalDouble.of(year),
                parts.getOrDefault("value", ""),
                parts.getOrDefault("lower", ""),
                parts.getOrDefault("upper", ""),
                parts.getOrDefault("se", ""))));
        return all;
    }

    /** Whether a heading is a year's, its footnote's included. */
    public static boolean isOfAYear(String name) {
        return YEAR.matcher(Labels.key(name)).matches();
    }

    /** The column with the most usual name for a value, whatever follows it in brackets, or the empty name. */
    public static String usualValue(List<String> names) {
        for (String usual : VALUES) {
            for (String name : names) {
                if (Labels.key(name).equals(usual) || Labels.key(name).startsWith(usual + "_(")) {
                    return name;
                }
            }
        }
        return "";
    }

    /** Whether a column is named as an end of an interval or a standard error. */
    public static boolean isUncertainty(String name) {
        String key = Labels.key(name);
        return Stream.of(LOWERS, UPPERS, ERRORS)
                .flatMap(List::stream)
                .anyMatch(word -> key.equals(word) || key.endsWith("_" + word));
    }

    /**
     * The columns that go with a value's. Those called just "lower" and "upper" belong to the table's main value, so
     * they are not lent to another.
     */
    public static EstimateColumns around(String value, List<String> names, boolean isMain) {
        return new EstimateColumns(
                OptionalDouble.empty(),
                value,
                find(value, LOWERS, names, isMain),
                find(value, UPPERS, names, isMain),
                find(value, ERRORS, names, isMain));
    }

    public List<String> all() {
        return List.of(value, lower, upper, standardError);
    }

    private static String find(String value, List<String> words, List<String> names, boolean isMain) {
        Labels columns = new Labels("column", names);
        String stem = Labels.key(value).replaceFirst("_(per_|\\().*", "");
        return Stream.of(value + "_", stem + "_", isMain ? "" : value + "_")
                .flatMap(prefix -> words.stream().flatMap(word -> columns.find(prefix + word).stream()))
                .findFirst()
                .orElse("");
    }
}
