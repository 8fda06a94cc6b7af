package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * One run of a filter. Its result is that of taking draws one by one, each through all its stages, until enough are
 * accepted. To fill lanes it runs ahead of that order, and forgets whatever turns out not to have been needed.
 */
final class Filtering {
    private static final int BATCHES_PER_ROUND = 32;
    private static final int MOST_PER_ROUND = 1 << 16;
    private static final int FEW_LANES = 64;

    /** A draw that passed the first stage. */
    private static final class Candidate {
        final long number;
        final int[] tries;
        double[] point;
        int stagesPassed = 1;

        Candidate(Trial trial, int stages) {
            number = trial.number();
            point = trial.point();
            tries = new int[stages];
        }
    }

    private final Fitting fitting;
    private final List<Judge> judges;
    private final List<Filter.Stage> later;
    private final int wanted;
    private final List<double[]> accepted;
    private final List<Tally> rejections = new ArrayList<>();
    private final double[] draws;
    private final double[] passes;

    Filtering(Fitting fitting, List<Judge> judges, List<Filter.Stage> later, int wanted, Archive saved) {
        this.fitting = fitting;
        this.judges = judges;
        this.later = later;
        this.wanted = wanted;
        accepted = saved.rows("accepted");
        draws = saved.numbers("draws", new double[judges.size()]);
        passes = saved.numbers("passes", new double[judges.size()]);
        judges.forEach(judge -> rejections.add(saved.tally("stage " + (rejections.size() + 1))));
    }

    /** {@code patience} is how many draws and tries may go by before the first set. */
    Draft run(long maxDraws, long patience) {
        BooleanSupplier over =
                () -> accepted.size() == wanted || (accepted.isEmpty() && Weights.sum(draws) >= patience);
        while (!over.getAsBoolean() && draws[0] < maxDraws) {
            round((long) draws[0], Math.min(maxDraws, (long) draws[0] + roundSize()), over);
            fitting.checkpoint().offer(this::state);
            report();
        }
        Tally all = new Tally();
        for (int stage = 0; stage < judges.size(); stage++) {
            all.addAll(later.isEmpty() ? "" : "stage " + (stage + 1) + ": ", rejections.get(stage));
        }
        if (accepted.size() < wanted) {
            fitting.checkpoint().save(this::state);
            throw Fitting.shortfall(
                    "The filter stopped at its cap, after " + (long) Weights.sum(draws) + " draws, with "
                            + accepted.size() + " of " + wanted + " sets accepted.",
                    all,
                    "Widen those targets, move the priors, or raise the cap.");
        }
        Draft found = new Draft((long) Weights.sum(draws), all);
        accepted.forEach(point -> found.sets.add(fitting.priors().set(point)));
        found.diagnose("acceptance_rate", wanted / draws[0]);
        for (int stage = 0; !later.isEmpty() && stage < judges.size(); stage++) {
            found.diagnose("stage_" + (stage + 1) + "_draws", draws[stage]);
            found.diagnose("stage_" + (stage + 1) + "_passed", passes[stage]);
        }
        return found;
    }

    /** About as many draws as are still needed, but few while the rate is unknown. */
    private long roundSize() {
        double needed = (wanted - accepted.size()) * (draws[0] + 1) / (accepted.size() + 1);
        // A round is saved only when whole, so tries in later stages count toward its size.
        double runsPerDraw = (Weights.sum(draws) + 1) / (draws[0] + 1);
        double most = Math.min(
                3 * draws[0] + fitting.width(), fitting.width() * Math.max(1, BATCHES_PER_ROUND / runsPerDraw));
        return (long) Math.min(
                Math.max(MOST_PER_ROUND, fitting.width()),
                Math.max(Math.ceil(fitting.width() / 4.0), Math.min(needed, most)));
    }

    private void round(long from, long to, BooleanSupplier over) {
        Priors priors = fitting.priors();
        long seed = fitting.seed();
        UnitPoints points = new UnitPoints(Design.RANDOM, 1, priors.size(), seed);
        List<Trial> trials = new ArrayList<>();
        fitting.judgeAll(judges.get(0), from, to, number -> priors.draw(points, seed, number), batch -> {
            trials.addAll(batch);
            report();
        });
        List<Candidate> candidates = trials.stream()
                .filter(Trial::passed)
                .map(trial -> new Candidate(trial, judges.size()))
                .toList();
        List<List<Tally>> tallies = new ArrayList<>();
        for (int stage = 1; stage < judges.size(); stage++) {
            tallies.add(retry(stage, candidates));
        }
        int next = 0;
        for (Trial trial : trials) {
            draws[0]++;
            rejections.get(0).add(trial);
            if (trial.passed()) {
                Candidate candidate = candidates.get(next);
                for (int stage = 0; stage < judges.size(); stage++) {
                    draws[stage] += candidate.tries[stage];
                    passes[stage] += stage < candidate.stagesPassed ? 1 : 0;
                    if (stage > 0) {
                        rejections.get(stage).addAll("", tallies.get(stage - 1).get(next));
                    }
                }
                next++;
                if (candidate.stagesPassed == judges.size()) {
                    accepted.add(candidate.point);
                }
            }
            if (over.getAsBoolean()) {
                return;
            }
        }
    }

    /** Takes all candidates through a later stage, counted from 0, and gives each one's rejections there. */
    private List<Tally> retry(int stage, List<Candidate> candidates) {
        int limit = later.get(stage - 1).tries();
        List<Tally> tallies = candidates.stream().map(candidate -> new Tally()).toList();
        double tried = draws[stage] + 2;
        double passed = passes[stage] + 1;
        while (true) {
            int[] active = IntStream.range(0, candidates.size())
                    .filter(i -> candidates.get(i).stagesPassed == stage && candidates.get(i).tries[stage] < limit)
                    .toArray();
            if (active.length == 0) {
                return tallies;
            }
            // Tries after a candidate's first success are wasted, so take few at once unless successes are rare.
            double worthwhile =
                    Math.max(0.1 * tried / passed, Math.min(FEW_LANES, fitting.width()) / (double) active.length);
            int done = candidates.get(active[0]).tries[stage];
            int each = (int)
                    Math.min(limit - done, Math.ceil(Math.min(worthwhile, fitting.width() / (double) active.length)));
            List<Trial> trials = tryEach(
                    stage, Arrays.stream(active).mapToObj(candidates::get).toList(), done, each);
            for (int i = 0; i < trials.size(); i++) {
                Candidate candidate = candidates.get(active[i / each]);
                if (candidate.stagesPassed == stage) {
                    candidate.tries[stage]++;
                    tried++;
                    tallies.get(active[i / each]).add(trials.get(i));
                    if (trials.get(i).passed()) {
                        candidate.point = trials.get(i).point();
                        candidate.stagesPassed++;
                        passed++;
                    }
                }
            }
        }
    }

    private List<Trial> tryEach(int stage, List<Candidate> active, int done, int each) {
        Judge judge = judges.get(stage);
        Priors priors = fitting.priors();
        long seed = fitting.seed();
        int[] redrawn = priors.positions(later.get(stage - 1).redrawn());
        long limit = later.get(stage - 1).tries();
        // Each stage has run numbers of its own, for simulators in which chance plays a part.
        long[] firsts = active.stream()
                .mapToLong(c -> ((long) stage << 56) + c.number * limit + done)
                .toArray();
        double[][] kept = active.stream().map(candidate -> candidate.point).toArray(double[][]::new);
        long count = (long) each * active.size();
        int jobs = fitting.jobs(count);
        List<Trial> trials = new ArrayList<>();
        fitting.runner()
                .run(
                        jobs,
                        job -> {
                            int first = (int) (job * count / jobs);
                            long[] numbers = new long[(int) ((job + 1) * count / jobs) - first];
                            List<double[]> points = new ArrayList<>();
                            for (int i = 0; i < numbers.length; i++) {
                                int candidate = (first + i) / each;
                                numbers[i] = firsts[candidate] + (first + i) % each;
                                points.add(priors.redraw(
                                        kept[candidate], redrawn, RandomStreams.of(seed, numbers[i], "try")));
                            }
                            return judge.judge(points, numbers);
                        },
                        batch -> {
                            trials.addAll(batch);
                            report();
                        });
        return trials;
    }

    private void report() {
        fitting.progress().report("Filtering", accepted.size(), wanted);
    }

    private Archive state() {
        Archive state =
                new Archive().put("accepted", accepted).put("draws", draws).put("passes", passes);
        for (int stage = 0; stage < judges.size(); stage++) {
            state.put("stage " + (stage + 1), rejections.get(stage));
        }
        return state;
    }
}
