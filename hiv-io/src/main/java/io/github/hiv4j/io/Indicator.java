package io.github.hiv4j.io;

import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Faults;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of a published table, to be narrowed to those wanted and made a series or targets. Immutable. */
public final class Indicator {
    private final String file;
    private final List<String> labels;
    private final List<Estimate> all;

    Indicator(String file, List<String> labels, List<Estimate> all) {
        this.file = file;
        this.labels = List.copyOf(labels);
        this.all = List.copyOf(all);
    }

    /** Every estimate, missing ones included, in the order of the file's rows. */
    public List<Estimate> all() {
        return all;
    }

    /**
     * The estimates with any of these labels in a column, whatever their case and accents. A label that no row has is
     * refused.
     */
    public Indicator where(String column, String label, String... more) {
        String name = new Labels("column", labels).match(column, file);
        Set<String> present = new LinkedHashSet<>();
        all.forEach(estimate -> present.add(estimate.labels().getOrDefault(name, "")));
        Set<String> chosen = new HashSet<>();
        for (String each : Stream.concat(Stream.of(label), Stream.of(more)).toList()) {
            List<String> alike = present.stream()
                    .filter(found -> Labels.key(found).equals(Labels.key(each)))
                    .toList();
            if (alike.isEmpty()) {
                throw new BadInputException(file + ": " + Problems.unknown(name, each, present));
            }
            chosen.addAll(alike);
        }
        return filter(estimate -> chosen.contains(estimate.labels().getOrDefault(name, "")));
    }

    /** The estimates that pass a test. */
    public Indicator filter(Predicate<Estimate> test) {
        return with(all.stream().filter(test).toList());
    }

    /** The estimates from one calendar year to another, both included. */
    public Indicator between(double firstYear, double lastYear) {
        return filter(estimate -> year(estimate) >= firstYear && year(estimate) <= lastYear);
    }

    /** Dates the estimates of a table that has no years, such as one survey's. */
    public Indicator inYear(double year) {
        if (all.stream().anyMatch(estimate -> estimate.year().isPresent())) {
            throw new BadInputException(file + " has years of its own. Choose among them with between(...).");
        }
        return dated(estimate -> year);
    }

    /** Moves each estimate later by this many years: 0.5 puts a year's figure at its middle. */
    public Indicator shifted(double years) {
        return dated(estimate -> year(estimate) + years);
    }

    /** Divides by the table's unit: 100 for percentages, or 100,000 for a rate per 100,000 people. */
    public Indicator per(double unit) {
        if (!(unit > 0) || Double.isInfinite(unit)) {
            throw new BadInputException(
                    "The unit is " + Problems.show(unit) + ". Give a positive number, such as 100.");
        }
        return with(all.stream()
                .map(e -> new Estimate(
                        e.labels(),
                        e.year(),
                        e.value().per(unit),
                        e.lower().per(unit),
                        e.upper().per(unit),
                        e.standardError().per(unit),
                        e.origin()))
                .toList());
    }

    /**
     * Each year's sum over the rows, which must not overlap. It has no interval. It is missing if any row has only a
     * bound, or nothing, for that year.
     */
    public Indicator summed() {
        labels.forEach(this::refuseTotalAmongParts);
        Map<Double, List<Estimate>> byYear = byYear();
        int parts = byYear.values().stream().mapToInt(List::size).max().orElse(0);
        List<Estimate> sums = new ArrayList<>();
        byYear.forEach((year, estimates) -> {
            double[] numbers = estimates.stream()
                    .flatMapToDouble(e -> e.value().number().stream())
                    .toArray();
            Figure sum = numbers.length < parts
                    ? Figure.MISSING
                    : new Figure(Figure.Kind.NUMBER, DoubleStream.of(numbers).sum());
            sums.add(new Estimate(
                    Map.of(),
                    OptionalDouble.of(year),
                    sum,
                    Figure.MISSING,
                    Figure.MISSING,
                    Figure.MISSING,
                    file + ", sum for " + Problems.show(year)));
        });
        return new Indicator(file, List.of(), sums);
    }

    /** The one estimate for a calendar year. */
    public Estimate at(double year) {
        List<Estimate> found = between(year, year).all;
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
                series = series.at(year(estimate), value.getAsDouble());
            } else {
                faults.add(estimate.origin() + " has only '" + estimate.value() + "' for "
                        + Problems.show(year(estimate)) + ". Leave that year out with between(...) or filter(...).");
            }
        }
        faults.throwIfAny();
        return series;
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
        List<String> kept = labels.stream()
                .filter(label -> !figures.contains(Labels.key(label)))
                .toList();
        Table.Builder table =
                Table.builder(Stream.concat(kept.stream(), figures.stream()).toList());
        for (Estimate e : all) {
            List<@Nullable Object> cells = new ArrayList<>();
            kept.forEach(label -> cells.add(e.labels().get(label)));
            cells.add(e.year().isPresent() ? e.year().getAsDouble() : null);
            Stream.of(e.value(), e.lower(), e.upper(), e.standardError()).forEach(figure -> cells.add(figure.cell()));
            table.rowFrom(e.origin(), cells);
        }
        return table.build();
    }

    private Indicator with(List<Estimate> estimates) {
        return new Indicator(file, labels, estimates);
    }

    private Indicator dated(ToDoubleFunction<Estimate> year) {
        return with(all.stream()
                .map(e -> new Estimate(
                        e.labels(),
                        OptionalDouble.of(year.applyAsDouble(e)),
                        e.value(),
                        e.lower(),
                        e.upper(),
                        e.standardError(),
                        e.origin()))
                .toList());
    }

    private double year(Estimate estimate) {
        return estimate.year()
                .orElseThrow(() -> new BadInputException(file + " has no column 'year'. Date it with inYear(...)."));
    }

    private Map<Double, List<Estimate>> byYear() {
        return all.stream().collect(Collectors.groupingBy(this::year, TreeMap::new, Collectors.toList()));
    }

    /** The estimates that are not missing, in order of time. */
    private List<Estimate> oneAYear() {
        List<Estimate> given = byYear().values().stream()
                .map(this::only)
                .filter(estimate -> estimate.value().kind() != Figure.Kind.MISSING)
                .toList();
        if (given.isEmpty()) {
            throw new BadInputException(file + " has no value among the rows and years chosen. Choose others.");
        }
        return given;
    }

    private Estimate only(List<Estimate> ofOneYear) {
        Estimate first = ofOneYear.get(0);
        if (ofOneYear.size() == 1) {
            return first;
        }
        List<String> differing = labels.stream()
                .filter(label -> ofOneYear.stream()
                        .anyMatch(e -> !Objects.equals(
                                e.labels().get(label), first.labels().get(label))))
                .toList();
        throw new BadInputException(first.origin() + " is one of " + ofOneYear.size() + " rows for "
                + Problems.show(year(first)) + ". "
                + (differing.isEmpty()
                        ? "The next is " + ofOneYear.get(1).origin() + ". Remove one."
                        : "Choose one with where(...) on " + String.join(" or ", differing)
                                + ", or add them with summed()."));
    }

    private void refuseTotalAmongParts(String column) {
        Set<String> present =
                all.stream().map(e -> e.labels().getOrDefault(column, "")).collect(Collectors.toSet());
        for (String label : present) {
            if (present.size() > 1 && Labels.key(label).matches("total|global|world|(all|both)(_.*)?")) {
                throw new BadInputException(file + ", column '" + column + "' has '" + label
                        + "' beside its parts, so a sum would count people twice. Choose rows with where(...).");
            }
        }
    }
}
