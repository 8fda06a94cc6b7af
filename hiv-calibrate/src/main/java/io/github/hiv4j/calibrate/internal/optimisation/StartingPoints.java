package io.github.hiv4j.calibrate.internal.optimisation;

import io.github.hiv4j.calibrate.internal.driver.SamplerDriver;
import io.github.hiv4j.calibrate.internal.posterior.JointPrior;
import io.github.hiv4j.calibrate.internal.posterior.Rejections;
import io.github.hiv4j.calibrate.internal.posterior.TargetEvaluator;
import io.github.hiv4j.calibrate.internal.posterior.Trial;
import io.github.hiv4j.calibrate.sampler.Sampler;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.Run;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds where chains can start: points whose posterior density is above zero. */
public final class StartingPoints {
    private static final int DRAWS_PER_CHAIN = 50;
    private static final int MOST_ROUNDS = 100;
    /** Run numbers that no chain reaches. */
    private static final long FIRST_RUN = 1L << 56;

    private StartingPoints() {}

    /** A trial for each chain, in the parameters' own values.  */
    public static List<Trial> find(SamplerDriver driver, int chains, Optional<ParameterSet> given) {
        JointPrior priors = driver.priors;
        TargetEvaluator evaluator = driver.evaluator(driver.targets, false);
        if (given.isPresent()) {
            return Collections.nCopies(chains, at(evaluator, priors.point(given.get())));
        }
        long seed = driver.seed();
        Map<Integer, Trial> best = new TreeMap<>();
        Rejections rejections = new Rejections();
        long perRound = (long) DRAWS_PER_CHAIN * chains;
        for (int round = 0; best.size() < chains; round++) {
            if (round == MOST_ROUNDS) {
                throw rejections.shortfall(
                        "The chains have nowhere to start: " + rejections.total() + " of " + perRound * round
                                + " draws from the priors had zero likelihood.",
                        "Check those targets and the priors, or give a start.");
            }
            long from = FIRST_RUN + round * perRound;
            SamplerDriver.Points points = number -> priors.drawJointly(RandomStreams.of(seed, number, "start"));
            driver.evaluate(evaluator, from, from + perRound, points, batch -> {
                for (Trial trial : batch) {
                    rejections.addDraw(trial);
                    Run run = trial.run();
                    // A failure may keep the chains from a region. A doubt matters only if they go there.
                    if (run != null && run.warnings().isEmpty()) {
                        rejections.addRun(trial);
                    }
                    if (trial.isPossible()) {
                        best.merge(
                                (int) (trial.number() % chains),
                                trial,
                                (old, next) -> next.logLikelihood() > old.logLikelihood() ? next : old);
                    }
                }
                driver.report(new Sampler.Status("Finding starts", best.size(), chains));
            });
        }
        driver.rejections.runs.addAll(rejections.runs);
        return List.copyOf(best.values());
    }

    private static Trial at(TargetEvaluator evaluator, double[] point) {
        Trial trial = evaluator.evaluate(List.of(point), new long[] {FIRST_RUN}).get(0);
        Failure failure = trial.failure();
        if (failure != null || !Double.isFinite(trial.logPrior())) {
            String reason =
                    failure == null ? "a prior's density is zero there." : failure.cause() + ". " + failure.detail();
            throw new BadInputException("A chain cannot start at " + evaluator.priors.set(point)
                    + ", which has zero likelihood: " + reason.strip()
                    + " Start elsewhere, or give no start and let the chains find their own.");
        }
        return trial;
    }
}
