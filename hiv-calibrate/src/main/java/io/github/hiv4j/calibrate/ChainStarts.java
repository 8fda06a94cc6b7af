package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.result.RunTally;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds where chains can start: points whose posterior density is above zero. */
final class ChainStarts {
    private static final int DRAWS_PER_CHAIN = 50;
    private static final int MOST_ROUNDS = 100;
    /** Run numbers that no chain reaches. */
    private static final long FIRST_RUN = 1L << 56;

    private ChainStarts() {}

    /** A trial for each chain, in the parameters' own values. The runs that it takes are added to {@code runs}. */
    static List<Trial> find(Fitting fitting, int chains, Optional<ParameterSet> given, RunTally runs) {
        Priors priors = fitting.priors();
        if (given.isPresent()) {
            return Collections.nCopies(chains, at(fitting, priors.point(given.get())));
        }
        long seed = fitting.seed();
        Map<Integer, Trial> best = new TreeMap<>();
        Tally rejections = new Tally();
        long perRound = (long) DRAWS_PER_CHAIN * chains;
        for (int round = 0; best.size() < chains; round++) {
            if (round == MOST_ROUNDS) {
                throw Fitting.shortfall(
                        "The chains have nowhere to start: " + rejections.total() + " of " + perRound * round
                                + " draws from the priors had zero likelihood.",
                        rejections,
                        "Check those targets and the priors, or give a start.");
            }
            long from = FIRST_RUN + round * perRound;
            Fitting.Points points = number -> priors.drawJointly(RandomStreams.of(seed, number, "start"));
            fitting.judgeAll(fitting.judge(), from, from + perRound, points, batch -> {
                for (Trial trial : batch) {
                    rejections.add(trial);
                    if (trial.passed()) {
                        best.merge(
                                (int) (trial.number() % chains),
                                trial,
                                (old, next) -> next.logLikelihood() > old.logLikelihood() ? next : old);
                    }
                }
                fitting.progress().report("Finding starts", best.size(), chains);
            });
        }
        runs.addAll(rejections.runs);
        return List.copyOf(best.values());
    }

    private static Trial at(Fitting fitting, double[] point) {
        Trial trial =
                fitting.judge().judge(List.of(point), new long[] {FIRST_RUN}).get(0);
        Failure failure = trial.failure();
        if (failure != null || !Double.isFinite(fitting.priors().logDensity(point))) {
            String reason =
                    failure == null ? "a prior's density is zero there." : failure.cause() + ". " + failure.detail();
            throw new BadInputException(
                    "A chain cannot start at " + fitting.priors().set(point)
                            + ", which has zero likelihood: " + reason.strip()
                            + " Start elsewhere, or give no start and let the chains find their own.");
        }
        return trial;
    }
}
