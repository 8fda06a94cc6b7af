package io.github.hiv4j.network.internal.fitting;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TieOdds;
import io.github.hiv4j.network.internal.sampling.TieSampler;
import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Corrects an approximate fit by Newton steps on simulated means, until they agree with the targets. */
final class MonteCarloRefinement {
    private static final int MOST_ROUNDS = 12;
    // Ties seen in a round, which puts the error of the mean near 0.3%.
    private static final double TIES_SEEN = 200_000;
    private static final int FEWEST_DRAWS = 4;
    private static final int MOST_DRAWS = 10_000;
    private static final double STANDARD_ERRORS = 4;
    private static final double CLOSE = 0.002;

    private final NewtonRaphson newton;
    private final NodeAttributes standIns;
    private final int[] free;
    private final DMatrixRMaj approximate;
    private final int draws;
    private final Draws random = new Draws(RandomStreams.DEFAULT_SEED, 0, "network fit");
    private final double[] means;
    // Of the free statistics.
    private final DMatrixRMaj spread;

    MonteCarloRefinement(NewtonRaphson newton, NodeAttributes standIns, int[] free, DMatrixRMaj approximate) {
        this.newton = newton;
        this.standIns = standIns;
        this.free = free;
        this.approximate = approximate;
        draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, TIES_SEEN / newton.targets[0]));
        means = new double[free.length];
        spread = approximate.copy();
    }

    TieOdds refine(TieOdds start) {
        TieOdds odds = start;
        int worst = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            simulate(odds);
            DMatrixRMaj covariance = covariance();
            double[] step = new double[odds.coefficients.length];
            for (int i = 0; i < free.length; i++) {
                for (int j = 0; j < free.length; j++) {
                    step[free[i]] += covariance.get(i, j) * (newton.targets[free[j]] - means[j]);
                }
                worst = miss(i) > miss(worst) ? i : worst;
            }
            double length = newton.length(step);
            if (!Double.isFinite(length)) {
                break;
            }
            double[] moved = odds.coefficients.clone();
            Arrays.stream(free).forEach(k -> moved[k] += step[k] / Math.max(1, length));
            odds = new TieOdds(odds.layer, moved, odds.people, odds.memory);
            if (miss(worst) <= 1) {
                return odds;
            }
        }
        throw odds.layer.refusal("the fit degenerates or does not converge: simulated networks have "
                + odds.layer.term(free[worst]) + " = " + show(means[worst]) + " against a target of "
                + show(newton.targets[free[worst]]) + ". Move the targets away from their limits.");
    }

    /** How far a mean is from its target, as a share of what chance allows. */
    private double miss(int i) {
        double target = newton.targets[free[i]];
        double chance = STANDARD_ERRORS * Math.sqrt(spread.get(i, i) / draws);
        double close = newton.layer.term(free[i]).kind() == Statistic.Kind.COVARIATE ? 0 : CLOSE * target;
        return Math.abs(means[i] - target) / Math.max(chance, close);
    }

    /** Starts from no ties, as a run does, so that a state which a run would never reach is not mistaken for a fit. */
    private void simulate(TieOdds odds) {
        TieSampler sampler = new TieSampler(odds, standIns, random);
        sampler.redraw(0);
        Arrays.fill(means, 0);
        spread.zero();
        double[] offsets = new double[free.length];
        for (int draw = 1; draw <= draws; draw++) {
            Runner.stopIfCancelled();
            sampler.stir();
            double[] statistics = standIns.statistics();
            for (int i = 0; i < free.length; i++) {
                offsets[i] = statistics[free[i]] - means[i];
                means[i] += offsets[i] / draw;
            }
            for (int i = 0; i < spread.getNumElements(); i++) {
                spread.plus(i, offsets[i / free.length] * offsets[i % free.length] * (draw - 1) / draw);
            }
        }
        // The approximate spread counts as some more draws, which keeps the matrix invertible.
        double prior = 10.0 * free.length;
        CommonOps_DDRM.addEquals(spread, prior, approximate);
        CommonOps_DDRM.divide(spread, draws - 1 + prior);
    }

    /** The covariance of the coefficients. */
    DMatrixRMaj covariance() {
        DMatrixRMaj inverse = spread.copy();
        CommonOps_DDRM.invert(inverse);
        return inverse;
    }
}
