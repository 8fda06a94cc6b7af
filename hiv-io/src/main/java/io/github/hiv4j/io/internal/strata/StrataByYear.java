package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.AgeBand;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.indicator.PublishedTable;
import io.github.hiv4j.io.internal.indicator.PublishedValue;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A published table's figures by year, by a model's levels, and by the table's own age bands. */
final class StrataByYear {
    static final AgeBand ALL_AGES = new AgeBand(0, AgeBand.OPEN);

    private final PublishedTable table;
    private final Map<String, AgeBand> bands;
    private final NavigableMap<Double, Map<List<String>, Map<AgeBand, PublishedValue>>> years = new TreeMap<>();

    /** Ages are left in the table's bands if a dimension of age is given. Totals and missing figures are left out. */
    StrataByYear(PublishedTable table, List<Dimension> dimensions, @Nullable Dimension age) {
        this.table = table;
        List<String> columns =
                dimensions.stream().map(dimension -> column(table, dimension)).toList();
        List<Levels> levels = dimensions.stream()
                .map(each -> new Levels("level of " + each, each.levels()))
                .toList();
        String ages = age == null ? "" : column(table, age);
        bands = age == null ? Map.of("", ALL_AGES) : AgeBand.ofTable(table.distinct(ages));
        Set<String> totals = new LinkedHashSet<>();
        Map<String, String> unknown = new LinkedHashMap<>();
        Faults faults = new Faults();
        for (PublishedValue value : table.checked()) {
            List<String> stratum = new ArrayList<>();
            for (int i = 0; i < columns.size(); i++) {
                String label = value.label(columns.get(i));
                Optional<String> level = levels.get(i).find(label);
                level.ifPresent(stratum::add);
                if (level.isEmpty() && Levels.isTotal(label)) {
                    totals.add(label);
                } else if (level.isEmpty() && !unknown.containsKey(label)) {
                    unknown.put(
                            label,
                            value.origin() + ", column '" + columns.get(i) + "': "
                                    + levels.get(i).unknown(label) + " To leave it out, use where(...).");
                }
            }
            String label = value.label(ages);
            AgeBand band = bands.get(label);
            if (band == null && Levels.isTotal(label)) {
                totals.add(label);
            } else if (band == null) {
                unknown.putIfAbsent(
                        label,
                        value.origin() + ", column '" + ages + "' has '" + label
                                + "'. Give ages, such as 15-19 or 80+. A spreadsheet may have made a date of them.");
            } else if (stratum.size() == columns.size()) {
                put(value, stratum, band, faults);
            }
        }
        unknown.values().forEach(faults::add);
        faults.throwIfAny();
        List<Double> blank = years.keySet().stream()
                .filter(year -> strata(year).values().stream()
                        .flatMap(byAge -> byAge.values().stream())
                        .allMatch(value -> value.value() == null))
                .toList();
        blank.forEach(years::remove);
        if (years.isEmpty()) {
            throw new BadInputException(
                    table.place() + " has no value among the rows and years chosen. Choose others.");
        }
        if (!totals.isEmpty()) {
            table.note("The totals " + Labels.some(totals) + " are not used.");
        }
        if (!blank.isEmpty()) {
            table.note("Years without figures are bridged: "
                    + Labels.some(blank.stream().map(Problems::show).toList()) + ".");
        }
    }

    /** The label named after a dimension, or else the only one that holds nothing but its levels. */
    static String column(PublishedTable table, Dimension dimension) {
        Levels levels = new Levels("level", dimension.levels());
        return table.findLabel(dimension.name()).orElseGet(() -> {
            List<String> fitting = table.labels().stream()
                    .filter(label -> {
                        List<String> cells = table.distinct(label).stream()
                                .filter(cell -> !Levels.isTotal(cell))
                                .toList();
                        return !cells.isEmpty()
                                && cells.stream()
                                        .allMatch(cell -> levels.find(cell).isPresent());
                    })
                    .toList();
            if (fitting.size() != 1) {
                throw new BadInputException(
                        table.place() + ": " + Problems.unknown("column", dimension.name(), table.labels())
                                + " Give each dimension a column of its name.");
            }
            return fitting.get(0);
        });
    }

    PublishedTable table() {
        return table;
    }

    NavigableMap<Double, ?> years() {
        return years;
    }

    /** Every band that the table has in any year. */
    Collection<AgeBand> bands() {
        return bands.values();
    }

    /** A stratum's figures in the bands that reach into these ages, youngest first. */
    Map<AgeBand, Double> within(double year, List<String> stratum, AgeBand ages) {
        Map<AgeBand, Double> found =
                new TreeMap<>(Comparator.comparingInt(AgeBand::first).thenComparingInt(AgeBand::last));
        strata(year).getOrDefault(stratum, Map.of()).forEach((band, value) -> {
            if (band.overlaps(ages) && value.value() instanceof Double number) {
                found.put(band, number);
            }
        });
        return found;
    }

    private Map<List<String>, Map<AgeBand, PublishedValue>> strata(double year) {
        return Objects.requireNonNull(years.get(year));
    }

    private void put(PublishedValue value, List<String> stratum, AgeBand band, Faults faults) {
        PublishedValue before = years.computeIfAbsent(table.year(value), year -> new HashMap<>())
                .computeIfAbsent(stratum, levels -> new HashMap<>())
                .putIfAbsent(band, value);
        if (before != null) {
            List<String> differing = table.differing(List.of(before, value));
            throw new BadInputException(
                    value.origin() + " gives a stratum again for " + Problems.show(table.year(value))
                            + ", after " + before.origin() + ". "
                            + (differing.isEmpty()
                                    ? "Remove one."
                                    : "Choose with where(...) on " + String.join(" or ", differing) + "."));
        }
        if (value.value() instanceof String bound) {
            faults.add(value.origin() + " has only '" + bound
                    + "'. Give a number, or leave that year out with between(...) or filter(...).");
        }
    }
}
