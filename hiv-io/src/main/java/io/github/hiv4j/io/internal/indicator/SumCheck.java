package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.io.internal.grid.AgeBand;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.table.TableFinder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Refuses a sum that would mean nothing: of rates, of different indicators, or of groups that overlap. */
public final class SumCheck {
    private static final Pattern RATE =
            words("rates?|percent(age)?s?|pct|ratios?|proportions?|shares?|fractions?|coverage"
                    + "|scores?|index|expectancy|probability|per_(\\d.*|cent|capita)|asfr|pasfr|tfr|mx|qx");
    private static final Pattern COUNT = words("cases?|counts?|number|n|pop|population|people|persons|deaths|births"
            + "|infections|diagnoses|tests|thousands|millions|total|costs?");
    private static final Pattern MEASURE = words("prevalence|incidence|mortality|deaths|diagnoses|infections|plhiv");
    private static final Pattern INDICATOR =
            words("indicators?|measures?|metrics?|series|variables?|outputs?|statistics?"
                    + "|variant|scenario|location_type|area_level");
    private static final Pattern TOTAL =
            Pattern.compile("(grand_)?total(_.*)?|overall|national|global|world|(all|both)(?!_other)(_.*)?");
    private static final Pattern AGES =
            Pattern.compile("(?<![\\d.])(\\d{1,3}(?:(?:-|_to_)\\d{1,3}|\\+)|(?:<|under_)\\d{1,3})(?![\\d.])");
    private static final Pattern PEOPLE =
            Pattern.compile("(?<![a-z])((?:fe)?males?|(?:wo)?men|adults?|children)(?![a-z])");
    private static final Pattern CODE = words("code|fips|iso3?");
    private static final String CHOOSE = " Choose rows with where(...).";

    /** Whom a row is about: its sexes, its ages, and what else its labels say. */
    private record People(Set<String> sexes, AgeBand ages, String rest, PublishedValue row) {
        boolean overlap(People other) {
            // Bands such as 15-20 and 20-25 only touch.
            boolean touch = !ages.contains(other.ages)
                    && !other.ages.contains(ages)
                    && (ages.last() == other.ages.first() || other.ages.last() == ages.first());
            return (sexes.isEmpty() || other.sexes.isEmpty() || !Collections.disjoint(sexes, other.sexes))
                    && ages.overlaps(other.ages)
                    && !touch;
        }
    }

    private final PublishedTable table;

    private SumCheck(PublishedTable table) {
        this.table = table;
    }

    public static void check(PublishedTable table) {
        SumCheck check = new SumCheck(table);
        List<String> groups = new ArrayList<>();
        for (String label : table.differing(table.checked())) {
            Set<String> present = table.distinct(label);
            check.refuseIndicators(label, present);
            if (!describes(label, present)) {
                check.refuseTotals(label, present);
                groups.add(label);
            }
        }
        Collection<List<PublishedValue>> years = table.byYear().values();
        if (years.stream().anyMatch(rows -> rows.size() > 1)) {
            refuseRates(table);
            // A column of numbers says whom a row is about only if the words leave that open.
            List<String> words = groups.stream()
                    .filter(label -> Headings.meaning(label).equals("age") || !areFigures(table.distinct(label)))
                    .toList();
            boolean enough = years.stream()
                    .allMatch(rows -> rows.stream()
                                    .map(row -> words.stream().map(row::label).toList())
                                    .distinct()
                                    .count()
                            == rows.size());
            years.forEach(rows -> check.refuseOverlap(rows, enough ? words : groups));
            check.refuseUnnamedTotal(years, enough ? words : groups);
        }
    }

    /** Refuses figures that their heading, their indicator's name or their size shows to be no counts. */
    public static void refuseRates(PublishedTable table) {
        String heading = table.measure();
        Optional<String> rate = Optional.of(heading).filter(SumCheck::isRate);
        if (rate.isEmpty() && !has(COUNT, heading)) {
            double[] numbers = table.values().stream()
                    .filter(value -> value.value() instanceof Double)
                    .mapToDouble(value -> (Double) Objects.requireNonNull(value.value()))
                    .toArray();
            boolean small = DoubleStream.of(numbers).allMatch(x -> x >= 0 && x <= 100);
            boolean fractions = DoubleStream.of(numbers).anyMatch(x -> x != Math.rint(x));
            rate = Stream.concat(
                            Stream.of(heading),
                            table.labels().stream()
                                    .filter(label -> has(INDICATOR, label)
                                            || Headings.meaning(label).equals("unit"))
                                    .flatMap(label -> table.distinct(label).stream()))
                    .filter(name -> isRate(name) || (small && name.matches("(?i).*(prevalence|incidence).*")))
                    .findFirst()
                    .or(() -> Optional.of(heading).filter(any -> small && fractions));
        }
        if (rate.isPresent()) {
            throw new BadInputException(table.place() + ": The figures"
                    + (rate.get().isBlank() ? "" : " of '" + rate.get().strip() + "'")
                    + " look like rates or shares, which do not add. Add a column of counts, or weight them with"
                    + " toRates(...). If they are counts, head their column 'count'.");
        }
    }

    private static boolean isRate(String name) {
        return name.replaceAll("9\\d ?%", "").contains("%") || has(RATE, name);
    }

    private void refuseIndicators(String label, Set<String> present) {
        List<String> named = present.stream()
                .filter(cell -> has(MEASURE, cell) || cell.matches("(?i).*(lower|upper) (estimate|bound).*"))
                .toList();
        boolean bounds = present.stream().map(Headings::meaning).anyMatch(Set.of("value", "sd")::contains)
                && present.stream().map(Headings::meaning).anyMatch(Set.of("lower", "upper")::contains);
        String meaning = Headings.meaning(label);
        if (has(INDICATOR, label)
                || meaning.equals("unit")
                || bounds
                || (named.size() > 1 && !meaning.contains("cause") && !describes(label, present))) {
            throw new BadInputException(table.place() + ", column '" + label + "' has " + Labels.some(present)
                    + ", which are different things and do not add." + CHOOSE);
        }
    }

    /** Whether a column says something of a row, such as its rate or its source, and not whom it is about. */
    private static boolean describes(String label, Set<String> present) {
        return Set.of("source", "note", "sd", "lower", "upper").contains(Headings.meaning(label))
                || (areFigures(present)
                        && !has(CODE, label)
                        && (isRate(label)
                                || label.matches("(?i).*(cases|population).*")
                                || present.stream().anyMatch(cell -> cell.contains("."))));
    }

    private static boolean areFigures(Set<String> cells) {
        return cells.stream()
                .map(cell -> FigureCell.of(cell).value())
                .allMatch(value -> value.isEmpty() || TableFinder.isNumber(value) || Numeral.ofBound(value) != null);
    }

    private void refuseTotals(String label, Set<String> present) {
        for (String cell : present) {
            if (TOTAL.matcher(Labels.key(cell)).matches()) {
                throw twice("column '" + label + "' has '" + cell + "' beside its parts");
            }
        }
        Set<String> splits = present.stream()
                .filter(cell -> cell.contains(" : "))
                .map(cell -> cell.substring(0, cell.indexOf(" : ")))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (splits.size() > 1) {
            throw twice("column '" + label + "' splits the same people by " + Labels.some(splits));
        }
        // Agencies give regions no code, and list them among their countries.
        boolean codes = has(CODE, label) || present.stream().allMatch(cell -> cell.matches("([A-Z]{3})?"));
        if (codes && present.contains("")) {
            throw twice("column '" + label + "' has places with no code, such as regions, beside places with one");
        }
    }

    private void refuseOverlap(List<PublishedValue> rows, List<String> groups) {
        Map<String, List<People>> alike = new HashMap<>();
        for (PublishedValue row : table.labels().isEmpty() ? List.<PublishedValue>of() : rows) {
            People people = people(row, groups);
            List<People> others = alike.computeIfAbsent(people.rest, rest -> new ArrayList<>());
            for (People other : others) {
                if (people.overlap(other)) {
                    throw twice(name(other.row, groups) + " and " + name(row, groups) + " overlap");
                }
            }
            others.add(people);
        }
    }

    private static People people(PublishedValue row, List<String> groups) {
        Set<String> sexes = new HashSet<>();
        Set<String> generations = new HashSet<>();
        AgeBand ages = null;
        StringBuilder rest = new StringBuilder();
        for (String label : groups) {
            String text = Labels.key(row.label(label));
            Matcher range = AGES.matcher(text);
            if (ages == null && Headings.meaning(label).equals("age") && AgeBand.of(text) != null) {
                ages = AgeBand.of(text);
                text = "";
            } else if (ages == null && !label.matches("(?i).*cd4.*") && range.find()) {
                ages = AgeBand.of(range.group(1));
                text = range.replaceFirst("");
            }
            // "Male-to-male contact" is a route, so the words count only in a label that has no others.
            String bare = PEOPLE.matcher(text).replaceAll("").replaceAll("and|young|aged?s?|years|[\\W_]", "");
            for (Matcher word = PEOPLE.matcher(text); bare.isEmpty() && word.find(); ) {
                String sex = Levels.sex(word.group(1));
                (sex.isEmpty() ? generations : sexes)
                        .add(sex.isEmpty() ? word.group(1).substring(0, 5) : sex);
            }
            rest.append(bare.isEmpty() && text.chars().allMatch(c -> c < 128) ? "" : text)
                    .append('\t');
        }
        if (ages == null) {
            ages = new AgeBand(
                    generations.equals(Set.of("adult")) ? 15 : 0,
                    generations.equals(Set.of("child")) ? 14 : AgeBand.OPEN);
        }
        return new People(sexes, ages, rest.toString(), row);
    }

    /** A row that is the sum of the others in every year. With few figures that could be chance, so they pass. */
    private void refuseUnnamedTotal(Collection<List<PublishedValue>> years, List<String> groups) {
        List<PublishedValue> totals = new ArrayList<>();
        int evidence = 0;
        for (List<PublishedValue> rows : years) {
            if (rows.size() > 2 && rows.stream().allMatch(row -> row.value() instanceof Double)) {
                ToDoubleFunction<PublishedValue> number = row -> (Double) Objects.requireNonNull(row.value());
                PublishedValue most = Collections.max(rows, Comparator.comparingDouble(number));
                double sum = rows.stream().mapToDouble(number).sum();
                if (!(Math.abs(2 * number.applyAsDouble(most) - sum) < 1e-3 * sum)) {
                    return;
                }
                totals.add(most);
                evidence += rows.size() - 1;
            }
        }
        if (evidence >= 6 && Collections.disjoint(table.differing(totals), groups)) {
            throw twice(name(totals.get(0), groups) + " is the sum of the other rows");
        }
    }

    private static String name(PublishedValue row, List<String> groups) {
        String labels = groups.stream().map(row::label).collect(Collectors.joining(", "));
        return row.origin().substring(row.origin().lastIndexOf("row ")) + (labels.isEmpty() ? "" : " (" + labels + ")");
    }

    private BadInputException twice(String why) {
        return new BadInputException(table.place() + ", " + why + ", so a sum would count people twice." + CHOOSE);
    }

    private static Pattern words(String any) {
        return Pattern.compile("(.*_)?(" + any + ")(_.*)?");
    }

    private static boolean has(Pattern words, String text) {
        return words.matcher(text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\d]+", "_")
                        .toLowerCase(Locale.ROOT))
                .matches();
    }
}
