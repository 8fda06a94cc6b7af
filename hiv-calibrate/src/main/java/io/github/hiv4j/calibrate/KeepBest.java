package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;

/**
 * Runs a fixed number of draws from the priors and keeps the best, with equal weight: those of highest likelihood, or
 * for approximate Bayesian computation those nearest the targets. A draw that misses a range target is ruled out.
 */
public final class KeepBest extends Method {
    /** A row is a score, the draw's number and then its point. Of equal scores the earlier draw wins. */
    private static final Comparator<double[]> WORST_FIRST =
            Comparator.<double[]>comparingDouble(row -> row[0]).thenComparingDouble(row -> -row[1]);

    private final int draws;
    private final int keep;
    private final Design design;
    private final boolean byDistance;

    KeepBest(int draws, int keep, Design design, boolean byDistance) {
        Settings.atLeast(1, keep, "The number of sets to keep");
        Settings.atLeast(keep, draws, "The number of draws from which to keep " + keep);
        this.draws = draws;
        this.keep = keep;
        this.design = design;
        this.byDistance = byDistance;
    }

    /** A copy with this design. The default is a Latin hypercube for likelihoods, and random for distances. */
    public KeepBest design(Design other) {
        return new KeepBest(draws, keep, other, byDistance);
    }

    @Override
    void check(Fitting fitting) {
        fitting.requireLikelihood(byDistance ? "ABC" : "keeping the best");
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        Priors priors = fitting.priors();
        long seed = fitting.seed();
        UnitPoints points = new UnitPoints(design, draws, priors.size(), seed);
        Distance distance = new Distance(fitting.targets());
        Judge judge = byDistance
                ? fitting.judge(Distance.withoutLikelihoods(fitting.targets()), ParameterSet.defaults())
                : fitting.judge();
        PriorityQueue<double[]> best = new PriorityQueue<>(WORST_FIRST);
        best.addAll(saved.rows("best"));
        Tally rejections = saved.tally("rejections");
        double[] logSums = saved.numbers("log sums", Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        fitting.judgeAll(judge, (long) saved.numbers("done", 0)[0], draws, n -> priors.draw(points, seed, n), batch -> {
            for (Trial trial : batch) {
                rejections.add(trial);
                if (trial.passed()) {
                    double score = byDistance ? -distance.of(trial.values()) : trial.logLikelihood();
                    logSums[0] = Weights.logSum(logSums[0], score);
                    logSums[1] = Weights.logSum(logSums[1], 2 * score);
                    if (best.size() < keep || score > best.element()[0]) {
                        best.add(Rows.join(trial.point(), score, (double) trial.number()));
                    }
                    if (best.size() > keep) {
                        best.remove();
                    }
                }
            }
            long done = batch.get(batch.size() - 1).number() + 1;
            fitting.checkpoint()
                    .offer(() -> new Archive()
                            .put("done", (double) done)
                            .put("best", List.copyOf(best))
                            .put("log sums", logSums)
                            .put("rejections", rejections));
            fitting.progress().report("Drawing", done, draws);
        });
        if (best.size() < keep) {
            throw Fitting.shortfall(
                    "Only " + best.size() + " of " + draws + " draws were possible, and " + keep + " are to be kept.",
                    rejections,
                    "Check those targets and the priors, or make more draws.");
        }
        return summarise(priors, best.stream().sorted(WORST_FIRST.reversed()).toList(), rejections, logSums);
    }

    private Draft summarise(Priors priors, List<double[]> best, Tally rejections, double[] logSums) {
        Draft found = new Draft(draws, rejections);
        String score = byDistance ? "distance" : "log_likelihood";
        double sign = byDistance ? -1 : 1;
        // In the order drawn, so that the first few sets are a fair sample of them all.
        best.stream()
                .sorted(Comparator.comparingDouble(row -> row[1]))
                .forEach(row -> found.add(priors.set(Rows.after(2, row)), score, sign * row[0]));
        found.diagnose("best_" + score, sign * best.get(0)[0]);
        found.diagnose("worst_kept_" + score, sign * best.get(keep - 1)[0]);
        if (!byDistance) {
            found.diagnose("effective_sample_size", StrictMath.exp(2 * logSums[0] - logSums[1]));
        }
        return found;
    }

    @Override
    public String toString() {
        return (byDistance ? "ABC by rejection, keeping the nearest " : "keeping the best ") + keep + " of " + draws
                + " draws (" + design.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
    }
}
