package io.github.hiv4j.study.atlanta;

import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Values;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * What a scenario does to a group's ten-year totals, against its base. The authors' estimate is the median over randomly
 * paired runs, and their interval shows only how that median moves when the same runs are paired again. The Monte Carlo
 * interval also resamples the runs, so it shows how far another set of runs could move the estimate.
 */
final class Effect {
    private static final int PAIRINGS = 1000;

    private final double[] baseInfections;
    private final double[] infections;
    private final double[] baseTests;
    private final double[] tests;
    private final int failed;
    private final long seed;

    /** A measure of one base run and one scenario run. */
    private interface Contrast {
        double of(int baseRun, int run);
    }

    /**
     * An estimate with both kinds of interval.
     *
     * @param repaired the authors' estimate and interval
     * @param monteCarlo the same estimate with its bootstrap interval
     */
    record Estimate(Interval repaired, Interval monteCarlo) {}

    /** Takes each run's totals. Runs of one number share their random numbers, so they are kept or resampled together. */
    Effect(Values baseInfections, Values infections, Values baseTests, Values tests, long seed) {
        Values both = baseInfections.minus(infections);
        int[] valid = IntStream.range(0, both.size()).filter(both::isValid).toArray();
        this.baseInfections =
                Arrays.stream(valid).mapToDouble(baseInfections::get).toArray();
        this.infections = Arrays.stream(valid).mapToDouble(infections::get).toArray();
        this.baseTests = Arrays.stream(valid).mapToDouble(baseTests::get).toArray();
        this.tests = Arrays.stream(valid).mapToDouble(tests::get).toArray();
        this.failed = both.failed();
        this.seed = seed;
    }

    static Effect of(Results scenario, Results base, String group, long seed) {
        return new Effect(
                total(base, "infections", group),
                total(scenario, "infections", group),
                total(base, "tests", group),
                total(scenario, "tests", group),
                seed);
    }

    static Values total(Results results, String flow, String group) {
        return results.total(flow, group, Atlanta.SCENARIOS_START, Atlanta.END);
    }

    /** The percentage of infections averted. */
    Estimate averted() {
        return estimate(this::percentAverted)
                .orElseThrow(() -> new IllegalStateException("The base runs have no infections to avert."));
    }

    /** The same for single runs: what chance alone could make of one city's ten years. */
    Interval avertedBetweenRuns() {
        return Values.of(IntStream.range(0, infections.length)
                        .mapToDouble(run -> percentAverted(run, run))
                        .filter(Double::isFinite)
                        .toArray())
                .interval();
    }

    /** The extra tests for each infection averted, if that is a number. */
    Optional<Estimate> numberNeededToTest() {
        return estimate((base, run) -> (tests[run] - baseTests[base]) / (baseInfections[base] - infections[run]));
    }

    /** The same as a ratio of means, which pairs that avert nothing or less do not pull down. */
    double meanNumberNeededToTest() {
        return (Arrays.stream(tests).sum() - Arrays.stream(baseTests).sum())
                / (Arrays.stream(baseInfections).sum()
                        - Arrays.stream(infections).sum());
    }

    private double percentAverted(int base, int run) {
        return 100 * (baseInfections[base] - infections[run]) / baseInfections[base];
    }

    private Optional<Estimate> estimate(Contrast contrast) {
        double[] repaired = medians(contrast, false);
        double[] resampled = medians(contrast, true);
        if (!DoubleStream.concat(Arrays.stream(repaired), Arrays.stream(resampled))
                .allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        Interval authors = Values.of(repaired).interval();
        Interval bootstrap = Values.of(resampled).interval();
        return Optional.of(new Estimate(
                new Interval(authors.estimate(), authors.lower(), authors.upper(), failed),
                new Interval(authors.estimate(), bootstrap.lower(), bootstrap.upper(), failed)));
    }

    private double[] medians(Contrast contrast, boolean resample) {
        UniformRandomProvider random = RandomStreams.of(seed, resample ? 1 : 0, "pairings");
        int size = infections.length;
        int[] bases = new int[size];
        double[] pairs = new double[size];
        double[] medians = new double[PAIRINGS];
        for (int pairing = 0; pairing < PAIRINGS; pairing++) {
            Arrays.setAll(bases, run -> resample ? random.nextInt(size) : run);
            int[] runs = ArraySampler.shuffle(random, bases.clone());
            Arrays.setAll(pairs, pair -> contrast.of(bases[pair], runs[pair]));
            Arrays.sort(pairs);
            medians[pairing] = (pairs[(size - 1) / 2] + pairs[size / 2]) / 2;
        }
        return medians;
    }
}
