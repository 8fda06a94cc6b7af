package io.github.hiv4j.calibrate;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The draws of Markov chains after warm-up, with the checks of Vehtari et al. (2021) as R's {@code posterior} package
 * makes them. Where a parameter never moved, R-hat is infinite and the effective sample size is 0.
 */
public final class Chains {
    private static final double MOST_RHAT = 1.01;
    private static final int LEAST_EFFECTIVE = 400;
    private static final int MOST_NAMED = 5;
    static final int LEAST_LENGTH = 12;

    private final List<String> names;
    /** By parameter, chain and iteration. */
    private final double[][][] draws;

    private Chains(List<String> names, double[][][] draws) {
        this.names = names;
        this.draws = draws;
    }

    /** Chains of one length, 12 or more. Each is a list of draws, with a value for each name. They are copied. */
    public static Chains of(List<String> names, List<List<double[]>> chains) {
        if (names.isEmpty()
                || chains.isEmpty()
                || chains.stream()
                        .anyMatch(c -> c.size() < LEAST_LENGTH
                                || c.size() != chains.get(0).size())
                || chains.stream().flatMap(List::stream).anyMatch(draw -> draw.length != names.size())) {
            throw new BadInputException("The chains have "
                    + chains.stream().map(List::size).toList() + " draws. Give" + " each the same number, "
                    + LEAST_LENGTH + " or more, with a value for each of " + names + ".");
        }
        double[][][] draws = new double[names.size()][][];
        Arrays.setAll(
                draws,
                i -> chains.stream()
                        .map(chain ->
                                chain.stream().mapToDouble(draw -> draw[i]).toArray())
                        .toArray(double[][]::new));
        return new Chains(List.copyOf(names), draws);
    }

    /** The parameters' names. */
    public List<String> names() {
        return names;
    }

    /** The number of chains. */
    public int count() {
        return draws[0].length;
    }

    /** The number of draws in each. */
    public int length() {
        return draws[0][0].length;
    }

    /** A parameter's draws in one chain, counted from 0. */
    public double[] trace(String parameter, int chain) {
        return draws(parameter)[chain].clone();
    }

    /** Rank-normalised split R-hat, of location or of spread, whichever is worse. Mixed chains give under 1.01. */
    public double rHat(String parameter) {
        return Convergence.rHat(draws(parameter));
    }

    /** How many independent draws would tell as much of the bulk of the distribution. */
    public double effectiveSampleSize(String parameter) {
        return Convergence.bulkSize(draws(parameter));
    }

    /** The same for its 5% and 95% quantiles, whichever is worse. */
    public double tailEffectiveSampleSize(String parameter) {
        return Convergence.tailSize(draws(parameter));
    }

    /** A row for each parameter: {@code parameter,mean,sd,rhat,ess_bulk,ess_tail}. */
    public Table summary() {
        Table.Builder table = Table.builder("parameter", "mean", "sd", "rhat", "ess_bulk", "ess_tail");
        for (String name : names) {
            Values all = Values.of(Convergence.pooled(draws(name)));
            table.row(
                    name,
                    all.mean(),
                    all.standardDeviation(),
                    rHat(name),
                    effectiveSampleSize(name),
                    tailEffectiveSampleSize(name));
        }
        return table.build();
    }

    /** A row for each draw, as R's {@code posterior} reads: {@code .chain,.iteration,.draw} and the parameters. */
    public Table toTable() {
        Table.Builder table = Table.builder(Stream.concat(Stream.of(".chain", ".iteration", ".draw"), names.stream())
                .toList());
        for (int chain = 0; chain < count(); chain++) {
            List<double[]> rows = rows(chain);
            for (int i = 0; i < length(); i++) {
                double[] row = Rows.join(rows.get(i), chain + 1, i + 1, (double) chain * length() + i + 1);
                table.rowFrom("", Arrays.stream(row).boxed().toList());
            }
        }
        return table.build();
    }

    List<double[]> rows(int chain) {
        return IntStream.range(0, length())
                .mapToObj(i -> Arrays.stream(draws)
                        .mapToDouble(parameter -> parameter[chain][i])
                        .toArray())
                .toList();
    }

    /** What a {@link #summary()} shows to be wrong. */
    static List<String> warnings(Table summary) {
        List<String> warnings = new ArrayList<>();
        worst(summary, row -> row.number("rhat"), MOST_RHAT, "%.3f")
                .ifPresent(list -> warnings.add("The chains have not mixed: R-hat should be under " + MOST_RHAT
                        + ", and is " + list + ". Do not rely on this fit. Run longer chains, with a longer warm-up."));
        worst(summary, row -> -Math.min(row.number("ess_bulk"), row.number("ess_tail")), -LEAST_EFFECTIVE, "%.0f")
                .ifPresent(list -> warnings.add("The chains are too short for steady intervals: the effective sample"
                        + " size should be " + LEAST_EFFECTIVE + " or more, and is " + list + ". Run longer chains."));
        return warnings;
    }

    private static Optional<String> worst(
            Table summary, ToDoubleFunction<Table.Row> badness, double most, String form) {
        List<String> bad = summary.rows().stream()
                .filter(row -> !(badness.applyAsDouble(row) <= most))
                .sorted(Comparator.comparingDouble(badness).reversed())
                .map(row -> String.format(Locale.ROOT, form, Math.abs(badness.applyAsDouble(row))) + " for "
                        + row.text("parameter"))
                .toList();
        String more = bad.size() > MOST_NAMED ? ", with " + (bad.size() - MOST_NAMED) + " more" : "";
        return bad.isEmpty()
                ? Optional.empty()
                : Optional.of(bad.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")) + more);
    }

    private double[][] draws(String parameter) {
        if (!names.contains(parameter)) {
            throw new BadInputException(Problems.unknown("chain for", parameter, names));
        }
        return draws[names.indexOf(parameter)];
    }
}
