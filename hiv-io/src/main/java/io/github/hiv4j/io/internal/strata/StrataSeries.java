package io.github.hiv4j.io.internal.strata;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Headings;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.AgeBand;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Levels;
import io.github.hiv4j.io.internal.indicator.PublishedTable;
import io.github.hiv4j.io.internal.indicator.SumCheck;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one series of a table by year and strata, with its ages regrouped to a model's bands. */
public final class StrataSeries {
    private final PublishedTable table;
    private final List<Dimension> dimensions;
    private final @Nullable Dimension age;
    private final List<Dimension> others;
    private final StrataByYear figures;
    private final boolean zeroAtOtherAges;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean added;

    /** A stratum's figure in one of the model's bands, from the table's figures that reach into it. */
    private interface Regrouping {
        double apply(double year, List<String> stratum, AgeBand band, Map<AgeBand, Double> parts);
    }

    public StrataSeries(PublishedTable table, List<Dimension> dimensions, boolean zeroAtOtherAges) {
        if (dimensions.isEmpty()) {
            throw new BadInputException("Give the dimensions of " + table.place() + ", or use toSeries().");
        }
        this.table = table;
        this.dimensions = dimensions;
        this.zeroAtOtherAges = zeroAtOtherAges;
        age = dimensions.stream()
                .filter(each -> needsRegrouping(table, each))
                .findFirst()
                .orElse(null);
        others = dimensions.stream().filter(each -> !each.equals(age)).toList();
        figures = new StrataByYear(table, others, age);
    }

    public Series counts() {
        Series series = series((year, stratum, band, parts) -> {
            added |= parts.values().stream().filter(count -> count != 0).count() > 1;
            return sum(figures, year, stratum, band, parts);
        });
        if (added) {
            SumCheck.refuseRates(table);
        }
        return series;
    }

    public Series rates(@Nullable PublishedTable people) {
        StrataByYear weights = people == null || age == null ? null : new StrataByYear(people, others, age);
        return series((year, stratum, band, parts) -> {
            AgeBand first = parts.keySet().stream().findFirst().orElse(band);
            if (parts.size() == 1 && first.contains(band) && !first.equals(band)) {
                notes.add("Its rate for ages " + first + " is used for each of the model's bands within them.");
            } else {
                requireTiling(figures, year, stratum, band, parts.keySet());
            }
            if (Set.copyOf(parts.values()).size() == 1) {
                return parts.values().iterator().next();
            }
            if (weights == null) {
                throw new BadInputException(table.place() + " has several rates within the ages " + band
                        + ". Give toRates(...) the people by age first, to weight them.");
            }
            double events = 0;
            double all = 0;
            for (Map.Entry<AgeBand, Double> part : parts.entrySet()) {
                double weight = people(weights, year, stratum, part.getKey());
                events += weight * part.getValue();
                all += weight;
            }
            if (all == 0) {
                throw new BadInputException(weights.table().place() + " has nobody" + describe(year, stratum, band)
                        + ", so the rates have no mean. Widen that band, or leave the year out.");
            }
            return events / all;
        });
    }

    /** Whether a dimension is of age bands, and the table has others than its own. */
    private static boolean needsRegrouping(PublishedTable table, Dimension dimension) {
        if (!Headings.meaning(dimension.name()).matches("(.*_)?age(_.*)?")
                || dimension.levels().stream().anyMatch(level -> AgeBand.of(level) == null)) {
            return false;
        }
        Levels levels = new Levels("level", dimension.levels());
        List<Optional<String>> found = table.distinct(StrataByYear.column(table, dimension)).stream()
                .filter(label -> !Levels.isTotal(label))
                .map(levels::find)
                .distinct()
                .toList();
        return found.contains(Optional.empty()) || found.size() < dimension.size();
    }

    private Series series(Regrouping regrouping) {
        Map<String, AgeBand> bands = new HashMap<>();
        if (age != null) {
            age.levels().forEach(level -> bands.put(level, Objects.requireNonNull(AgeBand.of(level))));
            checkAges(bands.values());
        }
        Series series = Series.linear();
        for (double year : figures.years().keySet()) {
            Problems problems = new Problems();
            Map<Cell, Double> values = new HashMap<>();
            for (Cell cell : Cell.all(dimensions)) {
                List<String> stratum = others.stream().map(cell::level).toList();
                AgeBand band = age == null ? StrataByYear.ALL_AGES : Objects.requireNonNull(bands.get(cell.level(age)));
                problems.attempt(
                        () -> values.put(cell, regrouping.apply(year, stratum, band, parts(year, stratum, band))));
            }
            problems.throwIfAny();
            series = series.at(
                    year,
                    Expression.tabulate(dimensions, cell -> Expression.of(Objects.requireNonNull(values.get(cell)))));
        }
        notes.forEach(table::note);
        return series;
    }

    private void checkAges(Collection<AgeBand> bands) {
        for (AgeBand band : bands) {
            if (bands.stream().filter(band::overlaps).count() > 1) {
                throw new BadInputException(
                        "The model's band " + band + " overlaps another, so the ages of " + table.place()
                                + " cannot be regrouped. Name bands by completed years, as in 15-19 and 20-24.");
            }
        }
        List<String> outside = figures.bands().stream()
                .filter(band -> bands.stream().noneMatch(band::overlaps))
                .sorted(Comparator.comparingInt(AgeBand::first))
                .map(AgeBand::toString)
                .toList();
        if (!outside.isEmpty()) {
            notes.add("The ages " + Labels.some(outside) + " are outside the model's, and are not used.");
        }
    }

    private Map<AgeBand, Double> parts(double year, List<String> stratum, AgeBand band) {
        Map<AgeBand, Double> parts = figures.within(year, stratum, band);
        int youngest = figures.bands().stream().mapToInt(AgeBand::first).min().orElseThrow();
        int oldest = figures.bands().stream().mapToInt(AgeBand::last).max().orElseThrow();
        if (!zeroAtOtherAges && (band.first() < youngest || band.last() > oldest)) {
            throw new BadInputException(
                    table.place() + " has only the ages " + new AgeBand(youngest, oldest)
                            + ", and the model has others. Add them, or call zeroAtOtherAges() if they are 0, as fertility is.");
        }
        if (band.first() < youngest) {
            parts.put(new AgeBand(band.first(), Math.min(band.last(), youngest - 1)), 0.0);
        }
        if (band.last() > oldest) {
            parts.put(new AgeBand(Math.max(band.first(), oldest + 1), band.last()), 0.0);
        }
        return parts;
    }

    /** The people in a band, on a straight line between the years that have them. */
    private double people(StrataByYear people, double year, List<String> stratum, AgeBand band) {
        Double floor = people.years().floorKey(year);
        Double ceiling = people.years().ceilingKey(year);
        double before = floor == null ? people.years().firstKey() : floor;
        double after = ceiling == null ? people.years().lastKey() : ceiling;
        if (before == after && Math.abs(year - before) > 1) {
            notes.add("Rates " + (floor == null ? "before " : "after ") + Problems.show(before)
                    + " are weighted by that year's people.");
        }
        double earlier = sum(people, before, stratum, band, people.within(before, stratum, band));
        double later = sum(people, after, stratum, band, people.within(after, stratum, band));
        if (earlier < 0 || later < 0) {
            throw new BadInputException(people.table().place() + " has fewer than no people"
                    + describe(year, stratum, band) + ". Give counts of people as the weights.");
        }
        return before == after ? earlier : earlier + (later - earlier) * (year - before) / (after - before);
    }

    private static double sum(
            StrataByYear from, double year, List<String> stratum, AgeBand band, Map<AgeBand, Double> parts) {
        requireTiling(from, year, stratum, band, parts.keySet());
        return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The parts, youngest first, must hold each age of the band once and no other. */
    private static void requireTiling(
            StrataByYear from, double year, List<String> stratum, AgeBand band, Set<AgeBand> parts) {
        String place = from.table().place();
        int next = band.first();
        int end = band.last();
        for (AgeBand part : parts) {
            if (!band.contains(part)) {
                throw new BadInputException(place + " has the ages " + part + ", which do not nest in the band " + band
                        + ". Give a table of finer ages, such as single years, or use bands that its own fit into.");
            }
            if (part.first() < next) {
                throw new BadInputException(place + " has the ages " + part
                        + " beside others that overlap them. Choose rows with where(...).");
            }
            if (part.first() > next) {
                end = part.first() - 1;
                break;
            }
            next = part.last() + 1;
        }
        if (next <= end) {
            throw new BadInputException(place + " has no value" + describe(year, stratum, new AgeBand(next, end))
                    + ". Add one, even if it is 0.");
        }
    }

    private static String describe(double year, List<String> stratum, AgeBand band) {
        return (stratum.isEmpty() ? "" : " for " + stratum)
                + (band.equals(StrataByYear.ALL_AGES) ? "" : " aged " + band) + " in " + Problems.show(year);
    }
}
