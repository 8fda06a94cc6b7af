package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * Moves Metropolis chains through a stretch of iterations with fixed steps. A chain's position is a row: its log
 * likelihood, its log prior and its point. The chains' proposals share a batch, and each iteration of each chain has a
 * random stream of its own.
 */
record Walker(Judge judge, LogPrior logPrior, long seed, int chains) implements Serializable {
    interface LogPrior extends Serializable {
        double at(double[] point);
    }

    /** One chain's way through a stretch. */
    static final class Stretch implements Serializable {
        private static final long serialVersionUID = 1;

        final int chain;
        final Gaussian steps;
        final List<double[]> visited = new ArrayList<>();
        final Tally rejections = new Tally();
        double[] position;
        int accepted;

        Stretch(int chain, Gaussian steps, double[] position) {
            this.chain = chain;
            this.steps = steps;
            this.position = position;
        }
    }

    List<Stretch> walk(List<Stretch> starts, long first, int length) {
        // Copies, so that a job can be run twice.
        List<Stretch> stretches = starts.stream()
                .map(s -> new Stretch(s.chain, s.steps, s.position))
                .toList();
        for (long iteration = first; iteration < first + length; iteration++) {
            List<double[]> proposals = new ArrayList<>();
            long[] numbers = new long[stretches.size()];
            double[] thresholds = new double[numbers.length];
            for (int i = 0; i < numbers.length; i++) {
                Stretch stretch = stretches.get(i);
                numbers[i] = iteration * chains + stretch.chain;
                UniformRandomProvider random = RandomStreams.of(seed, numbers[i], "step");
                thresholds[i] = FastMath.log(UnitPoints.share(random));
                proposals.add(stretch.steps.step(Rows.after(2, stretch.position), random));
            }
            List<Trial> trials = judge.judge(proposals, numbers);
            for (int i = 0; i < numbers.length; i++) {
                consider(stretches.get(i), trials.get(i), thresholds[i]);
            }
        }
        return stretches;
    }

    private void consider(Stretch stretch, Trial trial, double threshold) {
        double prior = trial.passed() ? logPrior.at(trial.point()) : Double.NEGATIVE_INFINITY;
        // A prior such as gamma(0.5, 1) has infinite density on its bound, where a chain would stay for good.
        boolean moves = Double.isFinite(prior)
                && threshold < trial.logLikelihood() + prior - stretch.position[0] - stretch.position[1];
        if (moves) {
            stretch.position = Rows.join(trial.point(), trial.logLikelihood(), prior);
            stretch.accepted++;
        }
        stretch.rejections.add(trial);
        stretch.visited.add(stretch.position);
    }
}
