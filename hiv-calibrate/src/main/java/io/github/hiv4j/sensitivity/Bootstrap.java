package io.github.hiv4j.sensitivity;

import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Percentile intervals for statistics of a sample of rows. */
final class Bootstrap {
    private static final int RESAMPLES = 500;

    private Bootstrap() {}

    /** Each statistic of the rows, with its central 95% over resamples of them. */
    static List<Interval> intervals(int[] rows, Function<int[], double[]> statistics, long seed, int failedRuns) {
        UniformRandomProvider random = RandomStreams.of(seed, 0, "bootstrap");
        double[] estimates = statistics.apply(rows);
        double[][] resampled = new double[estimates.length][RESAMPLES];
        int[] drawn = new int[rows.length];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Runner.stopIfCancelled();
            Arrays.setAll(drawn, i -> rows[random.nextInt(rows.length)]);
            double[] values = statistics.apply(drawn);
            for (int i = 0; i < values.length; i++) {
                resampled[i][resample] = values[i];
            }
        }
        return IntStream.range(0, estimates.length)
                .mapToObj(i -> {
                    Interval spread = Values.of(resampled[i]).interval();
                    return new Interval(estimates[i], spread.lower(), spread.upper(), failedRuns);
                })
                .toList();
    }
}
