package io.github.hiv4j.calibrate;

import io.github.hiv4j.calibrate.internal.math.Convergence;
import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The draws of Markov chains after warm-up, with the checks of Vehtari et al. (2021) as R's {@code posterior} package
 * makes them. Where a parameter never moved, R-hat is infinite and the effective sample size is 0.
 */
public final class Chains {
    private final List<String> names;
    /** By chain, iteration and parameter. */
    private final List<List<double[]>> draws;

    Chains(List<String> names, List<List<double[]>> draws) {
        this.names = List.copyOf(names);
        this.draws = draws;
    }

    /** Chains of one length, 12 or more. Each is a list of draws, with a value for each name. They are copied. */
    public static Chains of(List<String> names, List<List<double[]>> chains) {
        Convergence.check(names, chains);
        return new Chains(
                names,
                chains.stream()
                        .map(chain -> chain.stream().map(double[]::clone).toList())
                        .toList());
    }

    /** The parameters' names. */
    public List<String> names() {
        return names;
    }

    /** The number of chains. */
    public int count() {
        return draws.size();
    }

    /** The number of draws in each. */
    public int length() {
        return draws.get(0).size();
    }

    /** A parameter's draws in one chain, counted from 0. */
    public double[] trace(String parameter, int chain) {
        return draws(parameter)[chain];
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
        return Convergence.summary(names, draws);
    }

    /** A row for each draw, as R's {@code posterior} reads: {@code .chain,.iteration,.draw} and the parameters. */
    public Table toTable() {
        Table.Builder table = Table.builder(Stream.concat(Stream.of(".chain", ".iteration", ".draw"), names.stream())
                .toList());
        for (int chain = 0; chain < count(); chain++) {

            for (int i = 0; i < length(); i++) {
                double[] row =
                        Vectors.join(draws.get(chain).get(i), chain + 1, i + 1, (double) chain * length() + i + 1);
                table.rowFrom("", Arrays.stream(row).boxed().toList());
            }
        }
        return table.build();
    }

    private double[][] draws(String parameter) {
        return Convergence.column(draws, Problems.indexOf("chain for", parameter, names));
    }
}
