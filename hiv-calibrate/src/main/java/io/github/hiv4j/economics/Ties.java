package io.github.hiv4j.economics;

import io.github.hiv4j.result.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One quantity under several options, made exactly equal wherever it differs only by numerical error. */
final class Ties {
    /** By option and valid run. */
    private final double[][] runs;

    private final double[] means;
    private final double[] meanErrors;

    /** The same runs must be valid under every option. */
    Ties(List<Values> options) {
        int[] valid = IntStream.range(0, options.get(0).size())
                .filter(options.get(0)::isValid)
                .toArray();
        double[] own = options.stream().mapToDouble(Values::mean).toArray();
        meanErrors = options.stream()
                .mapToDouble(option ->
                        Arrays.stream(valid).mapToDouble(option::numericalError).sum() / valid.length)
                .toArray();
        means = tied(own.length, option -> own[option], option -> meanErrors[option]);
        runs = new double[own.length][valid.length];
        for (int i = 0; i < valid.length; i++) {
            int run = valid[i];
            double[] tied = tied(
                    own.length,
                    option -> options.get(option).get(run),
                    option -> options.get(option).numericalError(run));
            for (int option = 0; option < tied.length; option++) {
                runs[option][i] = tied[option];
            }
        }
    }

    /** Each value, or that of the first earlier option within error of it. */
    private static double[] tied(int count, IntToDoubleFunction value, IntToDoubleFunction error) {
        double[] tied = new double[count];
        for (int i = 0; i < count; i++) {
            // Adding zero makes -0.0 sort with 0.0.
            tied[i] = value.applyAsDouble(i) + 0.0;
            for (int earlier = 0; earlier < i; earlier++) {
                if (Math.abs(tied[i] - tied[earlier]) <= error.applyAsDouble(i) + error.applyAsDouble(earlier)) {
                    tied[i] = tied[earlier];
                    break;
                }
            }
        }
        return tied;
    }

    Values runs(int option) {
        return Values.of(runs[option]);
    }

    double mean(int option) {
        return means[option];
    }

    double meanError(int option) {
        return meanErrors[option];
    }
}
