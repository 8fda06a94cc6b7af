package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Progress;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.run.Simulator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One run of a calibration, as a method sees it.
 *
 * @param targets those that are fitted
 * @param seed the seed of this calibration's own streams
 */
record Fitting(
        Simulator simulator,
        Priors priors,
        List<Target> targets,
        long seed,
        Runner runner,
        Progress progress,
        Checkpoint checkpoint) {
    /** The point with a given number. It is made where it is run, so it must not capture the method or this. */
    interface Points extends Serializable {
        double[] at(long number);
    }

    /** The same work on another simulator. */
    Fitting on(Simulator other) {
        return new Fitting(other, priors, targets, seed, runner, progress, checkpoint);
    }

    /** A judge of the parameters' own values. */
    Judge judge() {
        return judge(targets, ParameterSet.defaults());
    }

    Judge judge(List<Target> some, ParameterSet held) {
        return new Judge(simulator, priors, seed, some, held, point -> point);
    }

    /** A judge of points in unbounded coordinates. */
    Judge judge(Unbounded space) {
        return new Judge(simulator, priors, seed, targets, ParameterSet.defaults(), space::point);
    }

    /** What one run gives, which shows changes that a fingerprint does not: another solver, or edited code. */
    String sampleRun() {
        List<Measure> measures = targets.isEmpty() ? simulator.measures() : Targets.measures(targets);
        ParameterSet set = priors.set(priors.point(ParameterSet.defaults()));
        Run run = Judge.runs(simulator, Batch.of(List.of(set), measures)).get(0);
        // The last digits may differ between machines.
        return run.failure()
                .map(Failure::cause)
                .orElseGet(() -> IntStream.range(0, measures.size())
                        .mapToObj(i -> String.format(Locale.ROOT, "%.10e", run.value(i)))
                        .collect(Collectors.joining(" ")));
    }

    int batchSize() {
        return Math.max(1, simulator.batchSize());
    }

    /** How many runs keep every lane of every thread busy. */
    int width() {
        return (int) Math.min(1 << 20, (long) batchSize() * runner.parallelism());
    }

    /** Judges the points numbered {@code from} up to {@code to}, and hands them over in order, a batch at a time. */
    void judgeAll(Judge judge, long from, long to, Points points, Consumer<List<Trial>> receiver) {
        long count = to - from;
        int jobs = jobs(count);
        runner.run(
                jobs,
                job -> {
                    long[] numbers = LongStream.range(from + job * count / jobs, from + (job + 1) * count / jobs)
                            .toArray();
                    return judge.judge(
                            Arrays.stream(numbers).mapToObj(points::at).toList(), numbers);
                },
                receiver);
    }

    /** How many even batches these runs make, with as many for each thread. */
    int jobs(long runs) {
        return Math.toIntExact(Math.min(runs, (runs + width() - 1) / width() * runner.parallelism()));
    }

    void requireVaried(String method) {
        if (priors.size() == 0) {
            throw new BadInputException(
                    "No parameter has a prior, so " + method + " has nothing to fit. Give one a prior.");
        }
    }

    void requireLikelihood(String method) {
        requireVaried(method);
        if (targets.stream().allMatch(Target::isRange)) {
            throw new BadInputException("No fitted target has a likelihood, so " + method + " cannot rank draws. Add a"
                    + " normal, binomial, Poisson or density target; for ranges alone, use a filter.");
        }
    }

    /** The error for too few draws that pass. */
    static BadInputException shortfall(String what, Tally tally, String advice) {
        return new BadInputException(what + " The commonest reasons were:" + tally.explain() + "\n" + advice);
    }
}
