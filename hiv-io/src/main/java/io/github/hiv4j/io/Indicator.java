package io.github.hiv4j.io;

import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.indicator.PublishedTable;
import io.github.hiv4j.io.internal.indicator.PublishedValue;
import io.github.hiv4j.io.internal.indicator.SumCheck;
import io.github.hiv4j.io.internal.strata.StrataSeries;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a published table, to be narrowed to those wanted and made a series or targets. A cell that could not
 * be read is refused only when its estimate is asked for, so choose rows first. Immutable.
 */
public final class Indicator {
    private final PublishedTable table;
    private final String file;
    private final boolean zeroAtOtherAges;
    /** Made when first asked for, since a whole download can have millions. */
    private volatile @Nullable List<Estimate> all;

    Indicator(PublishedTable table) {
        this(table, false);
    }

    private Indicator(PublishedTable table, boolean zeroAtOtherAges) {
        this.table = table;
        this.file = table.place();
        this.zeroAtOtherAges = zeroAtOtherAges;
    }

    /** Every estimate, missing ones included, in the order of the file's rows. */
    public List<Estimate> all() {
        List<Estimate> made = all;
        if (made == null) {
            made = table.checked().stream().map(Indicator::estimate).toList();
            all = made;
        }
        return made;
    }

    /**
     * The estimates with any of these labels in a column, whatever their case, accents and footnote marks. A label that
     * no row has is refused. A column without a heading is called by its letter, as in {@code "column C"}.
     */
    public Indicator where(String column, String label, String... more) {
        String name = table.findLabel(column)
                .orElseThrow(
                        () -> new BadInputException(file + ": " + Problems.unknown("column", column, table.labels())));
        Set<String> present = table.distinct(name);
        Set<String> keys = new HashSet<>();
        Set<String> chosen = new HashSet<>();
        for (String each : Stream.concat(Stream.of(label), Stream.of(more)).toList()) {
            List<String> alike = present.stream()
                    .filter(found -> key(found).equals(key(each)))
                    .toList();
            if (alike.isEmpty()) {
                throw new BadInputException(file + ": " + Problems.unknown(name, each, present));
            }
            keys.add(key(each));
            chosen.addAll(alike);
        }
        return keep(value -> chosen.contains(value.label(name))
                || value.shifted().stream().anyMatch(cell -> keys.contains(key(cell))));
    }

    /** The estimates that pass a test. It sees NaN for a year or a figure that could not be read. */
    public Indicator filter(Predicate<Estimate> test) {
        return keep(value -> test.test(estimate(value)));
    }

    /** The estimates from one calendar year to another, both included. */
    public Indicator between(double firstYear, double lastYear) {
        return keep(value ->
                Double.isNaN(table.year(value)) || (table.year(value) >= firstYear && table.year(value) <= lastYear));
    }

    /** These estimates and then another table's, such as projections after past estimates. */
    public Indicator and(Indicator other) {
        PublishedTable more = other.table;
        return new Indicator(
                new PublishedTable(
                        file.equals(more.place()) ? file : file + " and " + more.place(),
                        Stream.concat(table.labels().stream(), more.labels().stream())
                                .distinct()
                                .toList(),
                        table.measure().equals(more.measure())
                                ? table.measure()
                                : table.measure() + " and " + more.measure(),
                        Stream.concat(table.values().stream(), more.values().stream())
                                .toList(),
                        table.notes()),
                zeroAtOtherAges || other.zeroAtOtherAges);
    }

    /** Dates the estimates of a table that has no years, such as one survey's. */
    public Indicator inYear(double year) {
        if (table.values().stream().anyMatch(value -> value.year().isPresent())) {
            throw new BadInputException(file + " has years of its own. Choose among them with between(...).");
        }
        return map(value -> value.inYear(year));
    }

    /** Moves each estimate later by this many years: 0.5 puts a year's figure at its middle. */
    public Indicator shifted(double years) {
        return map(value -> value.inYear(table.year(value) + years));
    }

    /** Divides by the table's unit: 100 for percentages, or 100,000 for a rate per 100,000 people. */
    public Indicator per(double unit) {
        return scaled(unit, figure -> figure.divide(BigDecimal.valueOf(unit), MathContext.DECIMAL128));
    }

    /** Multiplies by the table's unit: 1,000 for counts in thousands. */
    public Indicator times(double unit) {
        return scaled(unit, figure -> figure.multiply(BigDecimal.valueOf(unit)));
    }

    /** Takes the figures as 0 below the table's youngest age and above its oldest, as fertility is. */
    public Indicator zeroAtOtherAges() {
        return new Indicator(table, true);
    }

    /**
     * Each year's sum over the rows. It has no interval. It is missing if any row has only a bound, or nothing, for that
     * year. It refuses rates and shares, different indicators, and groups whose labels show that they overlap.
     */
    public Indicator summed() {
        SumCheck.check(table);
        Map<Double, List<PublishedValue>> byYear = table.byYear();
        int parts = byYear.values().stream().mapToInt(List::size).max().orElse(0);
        List<PublishedValue> sums = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        byYear.forEach((year, values) -> {
            double[] numbers = values.stream()
                    .flatMapToDouble(value -> Figure.of(value.value()).number().stream())
                    .toArray();
            Double sum =
                    numbers.length < parts ? null : DoubleStream.of(numbers).sum();
            if (sum == null) {
                lacking.add(Problems.show(year));
            }
            String origin = file + ", sum for " + Problems.show(year);
            sums.add(new PublishedValue(
                    Map.of(), Map.of(), OptionalDouble.of(year), sum, null, null, null, origin, List.of(), List.of()));
        });
        if (!lacking.isEmpty()) {
            table.note("Years that lack a number for some part have no sum: " + Labels.some(lacking) + ".");
        }
        return new Indicator(new PublishedTable(file, List.of(), table.measure(), sums, table.notes()));
    }

    /** The one estimate for a calendar year. */
    public Estimate at(double year) {
        List<PublishedValue> found = between(year, year).table.checked();
        if (found.isEmpty()) {
            throw new BadInputException(file + " has no estimate for " + Problems.show(year) + " among those chosen.");
        }
        return only(found);
    }

    /** Straight lines between the years' values. Missing years are bridged; a bound is refused, as it is no value. */
    public Series toSeries() {
        Faults faults = new Faults();
        Series series = Series.linear();
        for (Estimate estimate : oneAYear()) {
            OptionalDouble value = estimate.value().number();
            if (value.isPresent()) {
                series = series.at(estimate.year().orElseThrow(), value.getAsDouble());
            } else {
                faults.add(estimate.origin() + " has only '" + estimate.value() + "' for "
                        + Problems.show(estimate.year().orElseThrow())
                        + ". Leave that year out with between(...) or filter(...).");
            }
        }
        faults.throwIfAny();
        return series;
    }

    /**
     * Counts, such as people or net migrants, at every level of these dimensions, with straight lines between the years.
     * Each dimension needs a label of its name. Ages are added up into the model's bands, and must nest in them.
     */
    public Series toCounts(Dimension... dimensions) {
        return new StrataSeries(table, List.of(dimensions), zeroAtOtherAges).counts();
    }

    /** As {@link #toCounts}, for rates or shares. Each of the model's age bands must lie within one of the table's. */
    public Series toRates(Dimension... dimensions) {
        return new StrataSeries(table, List.of(dimensions), zeroAtOtherAges).rates(null);
    }

    /**
     * As {@link #toRates(Dimension...)}, but a band of the model may hold several of the table's. Its rate is then their
     * mean, weighted by the people in each in that year.
     *
     * @param people counts by the same dimensions, in ages that nest in those of the rates
     */
    public Series toRates(Indicator people, Dimension... dimensions) {
        return new StrataSeries(table, List.of(dimensions), zeroAtOtherAges).rates(people.table);
    }

    /**
     * A target on a model's output for each year that has a figure, as a table for {@code Targets.fromTable}. A value
     * has a normal error, from its standard error or else from its interval, taken as 95%. A bound such as {@code <200}
     * becomes a range, up to the end of its interval if it has one. A value with no uncertainty is refused.
     */
    public Table toTargets(String output) {
        return new EstimateTargets(file, output).normal(oneAYear(), OptionalDouble.empty());
    }

    /**
     * As {@link #toTargets(String)}, but a value with no uncertainty of its own is marked as assumed, and has this
     * share of itself, such as 0.1, as its standard error.
     */
    public Table toTargets(String output, double relativeError) {
        if (!(relativeError > 0 && relativeError <= 1)) {
            throw new BadInputException("The relative error is " + Problems.show(relativeError)
                    + ". Give a share above 0 and up to 1, such as 0.1.");
        }
        return new EstimateTargets(file, output).normal(oneAYear(), OptionalDouble.of(relativeError));
    }

    /** As {@link #toTargets(String)}, for counted events such as diagnoses: each value is a Poisson count. */
    public Table toCountTargets(String output) {
        return new EstimateTargets(file, output).counts(oneAYear());
    }

    /** A row for each estimate: its labels, and then {@code year,value,lower,upper,se}. Bounds stay text. */
    public Table toTable() {
        List<String> figures = List.of("year", "value", "lower", "upper", "se");
        List<String> kept = table.labels().stream()
                .filter(label -> !figures.contains(Labels.key(label)))
                .toList();
        Table.Builder rows =
                Table.builder(Stream.concat(kept.stream(), figures.stream()).toList());
        for (Estimate e : all()) {
            List<@Nullable Object> cells = new ArrayList<>();
            kept.forEach(label -> cells.add(e.labels().get(label)));
            cells.add(e.year().isPresent() ? e.year().getAsDouble() : null);
            Stream.of(e.value(), e.lower(), e.upper(), e.standardError()).forEach(figure -> cells.add(figure.cell()));
            rows.rowFrom(e.origin(), cells);
        }
        return rows.build();
    }

    private static String key(String label) {
        return Labels.key(Labels.withoutFootnoteMark(label));
    }

    private static Estimate estimate(PublishedValue value) {
        return new Estimate(
                value.labels(),
                value.year(),
                Figure.of(value.value()),
                Figure.of(value.lower()),
                Figure.of(value.upper()),
                Figure.of(value.standardError()),
                value.origin());
    }

    private Indicator keep(Predicate<PublishedValue> test) {
        return new Indicator(table.with(table.values().stream().filter(test).toList()), zeroAtOtherAges);
    }

    private Indicator map(UnaryOperator<PublishedValue> change) {
        return new Indicator(table.with(table.values().stream().map(change).toList()), zeroAtOtherAges);
    }

    private Indicator scaled(double unit, UnaryOperator<BigDecimal> scale) {
        if (!(unit > 0) || Double.isInfinite(unit)) {
            throw new BadInputException(
                    "The unit is " + Problems.show(unit) + ". Give a positive number, such as 100.");
        }
        return map(value -> value.mapped(cell -> Figure.of(cell).scaled(scale).cell()));
    }

    /** The estimates that are not missing, in order of time. */
    private List<Estimate> oneAYear() {
        Map<Boolean, List<Estimate>> byPresence = table.byYear().values().stream()
                .map(this::only)
                .collect(Collectors.partitioningBy(estimate -> estimate.value().kind() != Figure.Kind.MISSING));
        List<Estimate> given = byPresence.getOrDefault(true, List.of());
        if (given.isEmpty()) {
            throw new BadInputException(file + " has no value among the rows and years chosen. Choose others.");
        }
        List<String> missing = byPresence.getOrDefault(false, List.of()).stream()
                .map(estimate -> Problems.show(estimate.year().orElseThrow()))
                .toList();
        if (!missing.isEmpty()) {
            table.note("Years without a figure are passed over: " + Labels.some(missing) + ".");
        }
        return given;
    }

    private Estimate only(List<PublishedValue> ofOneYear) {
        PublishedValue first = ofOneYear.get(0);
        if (ofOneYear.size() == 1) {
            return estimate(first);
        }
        List<String> differing = table.differing(ofOneYear);
        throw new BadInputException(first.origin() + " is one of " + ofOneYear.size() + " rows for "
                + Problems.show(table.year(first)) + ". "
                + (differing.isEmpty()
                        ? "The next is " + ofOneYear.get(1).origin() + ". Remove one."
                        : "Choose one with where(...) on " + String.join(" or ", differing)
                                + ", or add them with summed()."));
    }
}
