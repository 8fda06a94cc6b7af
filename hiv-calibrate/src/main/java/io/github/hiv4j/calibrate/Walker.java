package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * Moves Metropolis chains through a stretch of iterations with fixed steps. A chain's position is a row: its log
 * likelihood, its log prior and its point.
 *
 * <p>Most proposals are rejected, so where lanes are free it runs a chain's next few proposals at once, all from the
 * present point, and drops those after the first that is accepted. Each iteration has a random stream of its own, so
 * this changes nothing but the speed.
 *
 * @param ahead how many proposals of a chain to run at once
 */
record Walker(Judge judge, LogPrior logPrior, long seed, int chains, int ahead) implements Serializable {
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
        while (stretches.stream().anyMatch(stretch -> stretch.visited.size() < length)) {
            List<double[]> proposals = new ArrayList<>();
            long[] numbers = new long[stretches.size() * ahead];
            double[] thresholds = new double[numbers.length];
            for (Stretch stretch : stretches) {
                double[] from = Rows.after(2, stretch.position);
                for (int i = stretch.visited.size(); i < Math.min(length, stretch.visited.size() + ahead); i++) {
                    long number = (first + i) * chains + stretch.chain;
                    UniformRandomProvider random = RandomStreams.of(seed, number, "step");
                    numbers[proposals.size()] = number;
                    thresholds[proposals.size()] = FastMath.log(UnitPoints.share(random));
                    proposals.add(stretch.steps.step(from, random));
                }
            }
            List<Trial> trials = judge.judge(proposals, numbers);
            int next = 0;
            for (Stretch stretch : stretches) {
                int count = Math.min(ahead, length - stretch.visited.size());
                for (int i = next; i < next + count && !moves(stretch, trials.get(i), thresholds[i]); i++) {
                    stretch.rejections.add(trials.get(i));
                }
                next += count;
            }
        }
        return stretches;
    }

    private boolean moves(Stretch stretch, Trial trial, double threshold) {
        double prior = trial.passed() ? logPrior.at(trial.point()) : Double.NEGATIVE_INFINITY;
        // A prior such as gamma(0.5, 1) has infinite density on its bound, where a chain would stay for good.
        boolean moves = Double.isFinite(prior)
                && threshold < trial.logLikelihood() + prior - stretch.position[0] - stretch.position[1];
        if (moves) {
            stretch.position = Rows.join(trial.point(), trial.logLikelihood(), prior);
            stretch.accepted++;
        }
        stretch.visited.add(stretch.position);
        return moves;
    }
}
