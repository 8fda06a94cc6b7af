package io.github.hiv4j.economics;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Incremental cost-effectiveness of options over paired runs, such as those of a fit. Ratios are ratios of means, never
 * means of ratios. A run that failed under any option is left out of all, and counted. Costs or burdens that differ
 * by no more than their {@linkplain Values#numericalError numerical error} are equal.
 */
public final class CostEffectiveness {
    /** From the cheapest to the dearest. */
    private final List<Point> points;

    private final List<Point> frontier = new ArrayList<>();
    private final int failedRuns;
    private final List<String> warnings;

    /** An option's valid runs, and their means with the numerical errors of those. */
    private record Point(Option option, double cost, double burden, double costError, double burdenError) {
        /** Whether this costs more than the mix of two others that leaves the same burden. */
        boolean isAbove(Point cheaper, Point costlier) {
            double ratio = costlier.ratioOver(cheaper);
            return cost - cheaper.cost - ratio * (cheaper.burden - burden) > 2 * (costError + ratio * burdenError);
        }

        double ratioOver(Point cheaper) {
            return (cost - cheaper.cost) / (cheaper.burden - burden);
        }

        boolean ties(Point other) {
            return cost == other.cost && burden == other.burden;
        }
    }

    private CostEffectiveness(List<Point> points, int failedRuns, List<String> warnings) {
        this.warnings = warnings;
        this.points = points;
        this.failedRuns = failedRuns;
        for (Point point : points) {
            if (frontier.isEmpty() || point.burden < frontier.get(frontier.size() - 1).burden) {
                for (int last = frontier.size() - 1; last > 0; last--) {
                    if (!frontier.get(last).isAbove(frontier.get(last - 1), point)) {
                        break;
                    }
                    frontier.remove(last);
                }
                frontier.add(point);
            }
        }
    }

    /** Compares scenarios that were run on the same parameter sets, by a measure of cost and one of burden. */
    public static CostEffectiveness of(List<Results> scenarios, Measure cost, Measure burden) {
        return of(scenarios.stream()
                .map(results -> results.against(scenarios.get(0)).scenario())
                .map(results -> new Option(results.scenario(), results.values(cost), results.values(burden)))
                .toList());
    }

    /** Compares two or more options. */
    public static CostEffectiveness of(List<Option> options) {
        List<String> names = options.stream().map(Option::name).toList();
        if (names.size() < 2 || Set.copyOf(names).size() < names.size()) {
            throw new BadInputException("The options are " + names + ". Give two or more, with different names.");
        }
        Values complete = options.stream()
                .flatMap(option -> Stream.of(option.cost(), option.burden()))
                .reduce(Values::whereValid)
                .orElseThrow();
        // Differences warn when the solver is too coarse for them.
        Values compared = complete;
        for (int i = 0; i < options.size(); i++) {
            for (Option earlier : options.subList(0, i)) {
                compared = compared.whereValid(options.get(i).cost().minus(earlier.cost()))
                        .whereValid(options.get(i).burden().minus(earlier.burden()));
            }
        }
        Ties costs = new Ties(options.stream()
                .map(option -> option.cost().whereValid(complete))
                .toList());
        Ties burdens = new Ties(options.stream()
                .map(option -> option.burden().whereValid(complete))
                .toList());
        List<Point> points = IntStream.range(0, options.size())
                .mapToObj(i -> new Point(
                        new Option(names.get(i), costs.runs(i), burdens.runs(i)),
                        costs.mean(i),
                        burdens.mean(i),
                        costs.meanError(i),
                        burdens.meanError(i)))
                .sorted(Comparator.comparingDouble(Point::cost).thenComparingDouble(Point::burden))
                .toList();
        return new CostEffectiveness(points, complete.failed(), compared.warnings());
    }

    /** The options that are not dominated, from the cheapest to the dearest. */
    public List<String> frontier() {
        return names().stream()
                .filter(name -> standing(name) == Standing.ON_FRONTIER)
                .toList();
    }

    /** Whether an option is on the frontier, and if not, why. */
    public Standing standing(String option) {
        Point point = point(option);
        if (frontier.stream().anyMatch(point::ties)) {
            return Standing.ON_FRONTIER;
        }
        return points.stream().anyMatch(o -> o.cost <= point.cost && o.burden <= point.burden && !o.ties(point))
                ? Standing.DOMINATED
                : Standing.EXTENDEDLY_DOMINATED;
    }

    /**
     * The incremental cost-effectiveness ratio: the extra cost for each unit of burden averted, against the next
     * cheaper option on the frontier. The cheapest option and those that are dominated have none.
     */
    public OptionalDouble ratio(String option) {
        Point point = point(option);
        return IntStream.range(1, frontier.size())
                .filter(i -> frontier.get(i).ties(point))
                .mapToDouble(i -> point.ratioOver(frontier.get(i - 1)))
                .findFirst();
    }

    /** The option with the greatest expected net benefit, at so much money for each unit of burden averted. Of
     * those that tie, it is the cheapest. */
    public String best(double willingnessToPay) {
        Function<Point, Values> loss =
                point -> Values.of(loss(point, willingnessToPay).mean());
        return points.stream()
                .reduce((best, next) -> loss.apply(next).minus(loss.apply(best)).get(0) < 0 ? next : best)
                .orElseThrow()
                .option()
                .name();
    }

    /** The share of runs in which an option has the greatest net benefit. Options that tie share a run. */
    public double acceptability(String option, double willingnessToPay) {
        Values least = leastLoss(willingnessToPay);
        Function<Point, Values> wins =
                point -> loss(point, willingnessToPay).minus(least).map(excess -> excess == 0 ? 1 : 0);
        Values winners = points.stream().map(wins).reduce(Values::plus).orElseThrow();
        return wins.apply(point(option)).div(winners).mean();
    }

    /** The expected value of perfect information: the most that it is worth paying to know which run is true. */
    public double valueOfInformation(double willingnessToPay) {
        return loss(point(best(willingnessToPay)), willingnessToPay)
                .minus(leastLoss(willingnessToPay))
                .mean();
    }

    /** Acceptability curves at these prices: {@code willingness_to_pay,option,acceptability,best}. */
    public Table acceptabilityCurves(double... willingnessToPay) {
        Table.Builder table = Table.builder("willingness_to_pay", "option", "acceptability", "best");
        for (double price : willingnessToPay) {
            String best = best(price);
            names().forEach(name ->
                    table.row(price, name, acceptability(name, price), name.equals(best) ? "yes" : "no"));
        }
        return table.build();
    }

    /** How many runs were left out for lack of a value. */
    public int failedRuns() {
        return failedRuns;
    }

    /** Reasons to doubt the comparison, in plain words: failed runs, with where they lie, and the runs' own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each option, cheapest first: {@code option,mean_cost,mean_burden,standing,ratio,failed_runs}. */
    public Table toTable() {
        Table.Builder table = Table.builder("option", "mean_cost", "mean_burden", "standing", "ratio", "failed_runs");
        for (String name : names()) {
            OptionalDouble ratio = ratio(name);
            Double cell = ratio.isPresent() ? ratio.getAsDouble() : null;
            table.row(name, point(name).cost, point(name).burden, words(name), cell, failedRuns);
        }
        return table.build();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        for (String name : names()) {
            OptionalDouble ratio = ratio(name);
            text.add(name + ": "
                    + (ratio.isPresent()
                            ? Problems.show(ratio.getAsDouble()) + " for each unit averted"
                            : words(name)));
        }
        return text + (failedRuns == 0 ? "" : "\nwithout " + failedRuns + " failed runs");
    }

    private String words(String option) {
        return standing(option).name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private Values leastLoss(double willingnessToPay) {
        return points.stream()
                .map(point -> loss(point, willingnessToPay))
                .reduce((a, b) -> a.combine(b, Math::min))
                .orElseThrow();
    }

    private static Values loss(Point point, double willingnessToPay) {
        if (!(willingnessToPay >= 0 && Double.isFinite(willingnessToPay))) {
            throw new BadInputException("The willingness to pay is " + Problems.show(willingnessToPay)
                    + ". Give a finite amount that is not negative.");
        }
        return point.option.cost().plus(point.option.burden().times(willingnessToPay));
    }

    private List<String> names() {
        return points.stream().map(point -> point.option.name()).toList();
    }

    private Point point(String option) {
        return points.get(Problems.indexOf("option", option, names()));
    }
}
