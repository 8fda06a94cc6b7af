package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.AgeBand;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.table.NumberReader;
import io.github.hiv4j.io.internal.table.TableFinder;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which of a published table's columns hold the estimates wanted, their year and their labels. */
final class ColumnChoice {
    private static final List<String> YEARS =
            List.of("year", "time", "time_period", "survey_year", "surveyyear", "annee", "ano");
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

    private final String place;
    private final List<Line> body;
    private final List<ColumnHeading> all;
    private final List<ColumnHeading> values;
    private final @Nullable ColumnHeading year;
    private final List<EstimateColumns> estimates = new ArrayList<>();
    private final Set<String> namesAbove = new LinkedHashSet<>();

    /** The estimates are those of the column chosen, or those under a dimension's levels, or else the obvious ones. */
    ColumnChoice(
            String place,
            HeaderRows header,
            int width,
            List<Line> body,
            @Nullable String chosen,
            @Nullable Dimension across) {
        this.place = place;
        this.body = body;
        Levels levels = new Levels("level", across == null ? List.of() : across.levels());
        Predicate<String> isName = text -> chosen != null
                ? ColumnHeading.isCalled(text, chosen)
                : levels.find(text).isPresent();
        all = ColumnHeading.parse(header.headings(), width, isName).stream()
                .filter(h -> !isUnnamed(h) || has(h, text -> !text.isEmpty()))
                .map(h -> h.part().equals("interval")
                                && !has(
                                        h,
                                        text -> !FigureCell.ofInterval(text)
                                                .lower()
                                                .isEmpty())
                        ? new ColumnHeading(h.column(), h.text(), h.year(), "value", List.of(h.text()))
                        : h)
                .toList();
        ColumnHeading dates = findYear(isName);
        values = all.stream()
                .filter(h -> h.part().equals("value") && !h.equals(dates))
                .toList();
        Map<ColumnHeading, List<String>> picked = chosen != null
                ? called(chosen)
                : across != null ? withNames(h -> h.names().stream().anyMatch(isName)) : obvious(dates != null);
        if (picked.isEmpty()) {
            throw new BadInputException(place
                    + (chosen != null
                            ? ": " + Problems.unknown("column", chosen, choices(values))
                            : across != null
                                    ? " has no column for any level of " + across + ": " + across.levels() + "."
                                    : " has no column for each year, and no column called 'value'. Give indicator(...)"
                                            + " the column to read, one of: " + String.join(", ", choices(values))
                                            + "."));
        }
        year = picked.keySet().stream().allMatch(h -> h.year().isPresent()) ? null : dates;
        List<String> kinds = kinds(picked.values(), across);
        boolean isMain = picked.size() == 1 && (chosen == null || mainValue().equals(List.copyOf(picked.keySet())));
        Map<OptionalDouble, List<ColumnHeading>> byYear =
                all.stream().collect(Collectors.groupingBy(ColumnHeading::year));
        picked.forEach((value, names) -> {
            Map<String, String> labels = new HashMap<>();
            IntStream.range(0, names.size()).forEach(i -> labels.put(kinds.get(i), names.get(i)));
            boolean alone = isMain || (chosen == null && value.year().isPresent() && names.isEmpty());
            estimates.add(EstimateColumns.around(
                    value, byYear.getOrDefault(value.year(), List.of()), alone, Map.copyOf(labels), place));
        });
        estimates.sort(Comparator.comparingDouble(columns -> columns.year().orElse(0)));
        if (isMain && !estimates.get(0).hasUncertainty()) {
            refuseMisnamedBounds();
        }
    }

    List<EstimateColumns> estimates() {
        return estimates;
    }

    /** The column of years, if the estimates' own headings have none. */
    @Nullable
    ColumnHeading year() {
        return year;
    }

    /** The names of the labels that stand above the estimates. */
    Set<String> namesAbove() {
        return namesAbove;
    }

    /** The other columns: under true those that label each row, and under false those of other estimates. */
    Map<Boolean, List<ColumnHeading>> others() {
        Set<ColumnHeading> others = new LinkedHashSet<>(all);
        estimates.forEach(columns -> columns.parts().values().forEach(others::remove));
        others.remove(year);
        return others.stream()
                .collect(Collectors.partitioningBy(
                        h -> h.year().isEmpty() && (h.names().size() < 2 || !isNumeric(h))));
    }

    private void refuseMisnamedBounds() {
        List<String> absent = new ArrayList<>(List.of("lower", "upper"));
        absent.removeAll(estimates.get(0).parts().keySet());
        for (ColumnHeading other : values) {
            Optional<String> near = Headings.nearMatch(other.text(), absent);
            if (near.isPresent() && !estimates.get(0).parts().containsValue(other) && isNumeric(other)) {
                throw new BadInputException(place + " has a column '" + other.text() + "'. Call it '" + near.get()
                        + "' if it is an end of a 95% interval, or else start its heading with 'note'.");
            }
        }
    }

    private @Nullable ColumnHeading findYear(Predicate<String> isName) {
        Predicate<String> isYear = text -> !Double.isNaN(ColumnHeading.year(text));
        List<Predicate<ColumnHeading>> tests = new ArrayList<>();
        YEARS.forEach(name -> tests.add(h -> Labels.key(h.text()).equals(name)));
        tests.add(h -> Headings.meaning(h.text()).equals("time") && has(h, isYear));
        tests.add(h -> Labels.key(h.text()).equals("survey"));
        tests.add(h -> isUnnamed(h)
                && 2
                                * body.stream()
                                        .filter(line -> isYear.test(line.text(h.column())))
                                        .count()
                        > body.size());
        return tests.stream()
                .flatMap(
                        test -> all.stream().filter(h -> !isName.test(h.text())).filter(test))
                .findFirst()
                .orElse(null);
    }

    /** The columns of this name, or else those such as PopMale and PopFemale, each with its other names. */
    private Map<ColumnHeading, List<String>> called(String chosen) {
        Map<ColumnHeading, List<String>> picked = new LinkedHashMap<>();
        Map<ColumnHeading, List<String>> bySex = new LinkedHashMap<>();
        for (ColumnHeading h : values) {
            List<String> rest = new ArrayList<>(h.names());
            if (rest.removeIf(name -> ColumnHeading.isCalled(name, chosen))) {
                picked.put(h, rest);
            } else if (rest.size() == 1 && rest.get(0).regionMatches(true, 0, chosen, 0, chosen.length())) {
                String sex = rest.get(0).substring(chosen.length()).replaceAll("[\\W_]", "");
                if (!Levels.sex(sex).isEmpty() || Levels.isTotal(sex)) {
                    bySex.put(h, List.of(sex));
                }
            }
        }
        return picked.isEmpty() && bySex.size() > 1 ? bySex : picked;
    }

    private Map<ColumnHeading, List<String>> obvious(boolean hasYears) {
        List<ColumnHeading> dated =
                values.stream().filter(h -> h.year().isPresent()).toList();
        Map<ColumnHeading, List<String>> picked = new LinkedHashMap<>();
        if (!dated.isEmpty() && !(hasYears && !usualValue().isEmpty())) {
            boolean oneAYear =
                    dated.stream().map(ColumnHeading::year).distinct().count() == dated.size();
            if (!oneAYear && !dated.stream().allMatch(ColumnChoice::isStratum)) {
                throw new BadInputException(place + " has several columns for one year. Give indicator(...) the one to"
                        + " read, one of: " + String.join(", ", choices(dated)) + ". Call the ends of an interval"
                        + " 2020_lower and 2020_upper.");
            }
            dated.forEach(h -> picked.put(h, oneAYear ? List.of() : h.names()));
        } else if (mainValue().size() == 1) {
            picked.put(mainValue().get(0), List.of());
        } else if (values.stream().filter(ColumnChoice::isStratum).count() > 1) {
            return withNames(ColumnChoice::isStratum);
        }
        return picked;
    }

    private Map<ColumnHeading, List<String>> withNames(Predicate<ColumnHeading> test) {
        Map<ColumnHeading, List<String>> picked = new LinkedHashMap<>();
        values.stream().filter(test).forEach(h -> picked.put(h, h.names()));
        return picked;
    }

    /** The column with a usual name for values, or else all named ones that have numbers. */
    private List<ColumnHeading> mainValue() {
        List<ColumnHeading> numeric = values.stream()
                .filter(h -> isNumeric(h)
                        && Headings.nearMatch(h.text(), List.of("lower", "upper"))
                                .isEmpty())
                .toList();
        List<ColumnHeading> named = numeric.stream().filter(h -> !isUnnamed(h)).toList();
        return !usualValue().isEmpty() ? usualValue() : named.isEmpty() ? numeric : named;
    }

    private List<ColumnHeading> usualValue() {
        return Stream.concat(
                        VALUES.stream()
                                .flatMap(usual -> values.stream()
                                        .filter(h -> Labels.key(h.text()).equals(usual)
                                                || Labels.key(h.text()).startsWith(usual + "_("))),
                        values.stream().filter(h -> Headings.meaning(h.text()).equals("value") && isNumeric(h)))
                .limit(1)
                .toList();
    }

    /** A name for each tier of labels above the estimates. */
    private List<String> kinds(Collection<List<String>> names, @Nullable Dimension across) {
        List<String> kinds = new ArrayList<>();
        for (int i = 0; i < names.stream().mapToInt(List::size).max().orElse(0); i++) {
            int tier = i;
            List<String> labels = names.stream()
                    .filter(some -> some.size() > tier && !Levels.isTotal(some.get(tier)))
                    .map(some -> some.get(tier))
                    .toList();
            String kind = "characteristic";
            if (across != null
                    && labels.stream()
                            .anyMatch(label ->
                                    new Levels("", across.levels()).find(label).isPresent())) {
                kind = across.name();
            } else if (!labels.isEmpty()
                    && labels.stream().noneMatch(label -> Levels.sex(label).isEmpty())) {
                kind = "sex";
            } else if (!labels.isEmpty() && labels.stream().allMatch(label -> AgeBand.of(label) != null)) {
                kind = "age";
            }
            String first = kind;
            boolean taken =
                    kinds.contains(kind) || all.stream().anyMatch(h -> h.text().equalsIgnoreCase(first));
            kinds.add(taken ? kind + " " + (i + 2) : kind);
        }
        namesAbove.addAll(kinds);
        return kinds;
    }

    private static boolean isStratum(ColumnHeading h) {
        return !h.names().isEmpty()
                && h.names().stream()
                        .allMatch(name ->
                                AgeBand.of(name) != null || !Levels.sex(name).isEmpty() || Levels.isTotal(name));
    }

    private static boolean isUnnamed(ColumnHeading h) {
        return h.text().equals("column " + Grid.letters(h.column()));
    }

    private boolean isNumeric(ColumnHeading h) {
        return has(
                h,
                text -> !NumberReader.isCode(text)
                        && TableFinder.isNumber(FigureCell.of(text).value()));
    }

    private boolean has(ColumnHeading h, Predicate<String> test) {
        return body.stream().anyMatch(line -> test.test(line.text(h.column())));
    }

    private static List<String> choices(List<ColumnHeading> columns) {
        return columns.stream()
                .filter(h -> !isUnnamed(h))
                .map(h -> h.names().isEmpty() ? h.text() : h.names().get(0))
                .distinct()
                .toList();
    }
}
