package io.github.hiv4j.calibrate.internal.mcmc;

import io.github.hiv4j.calibrate.internal.math.MultivariateNormal;
import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.calibrate.internal.optimisation.Bfgs;
import io.github.hiv4j.calibrate.internal.posterior.TargetEvaluator;
import io.github.hiv4j.calibrate.internal.posterior.Trial;
import io.github.hiv4j.calibrate.sampler.Evaluation;
import io.github.hiv4j.calibrate.sampler.LogPosterior;
import io.github.hiv4j.calibrate.sampler.SamplerState;
import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/** One chain of NUTS with its tuning. All of its state can be saved. Not thread-safe. */
final class NutsChain implements Serializable {
    private static final long serialVersionUID = 1;

    static final int GRADIENTS = 0;
    // These count only after warm-up.
    static final int DIVERGED = 1;
    static final int CUT_SHORT = 2;
    static final int BLOCKED = 3;
    static final int ACCEPTANCE = 4;
    // Dual averaging of the log of the step.
    private static final int LOG_STEP = 5;
    private static final int MEAN_LOG_STEP = 6;
    private static final int ANCHOR = 7;
    private static final int MEAN_MISS = 8;
    private static final int TUNED = 9;
    private static final int FIGURES = 10;
    /** The shares of the warm-up between which the covariance is learnt, window by window. */
    private static final double[] WINDOWS = {0.1, 0.2, 0.4, 0.8};

    /** The start, and then the position after each iteration: its log likelihood and its coordinates. */
    final List<double[]> history;

    final double[] figures;

    private final int chain;
    private MultivariateNormal shape;

    private NutsChain(int chain, List<double[]> history, double[] figures, MultivariateNormal shape) {
        this.chain = chain;
        this.history = new ArrayList<>(history);
        this.figures = figures.clone();
        this.shape = shape;
    }

    static NutsChain start(int chain, TargetEvaluator unbounded, Trial from) {
        Bfgs search = new Bfgs(unbounded);
        double[] start = unbounded.space.coordinates(from.point());
        Evaluation peak = search.maximise(start, true);
        if (!peak.isPossible()) {
            throw search.posterior
                    .rejections()
                    .shortfall(
                            "NUTS cannot start, as the best draw from the priors has no gradient.",
                            "Use IMIS or Metropolis-Hastings.");
        }
        Optional<MultivariateNormal> curvature = search.curvature(peak.point());
        // A search that ends against a wall is a poor place to start.
        double[] first = curvature.isPresent()
                ? Vectors.join(peak.point(), peak.logLikelihood())
                : Vectors.join(start, from.logLikelihood());
        NutsChain started = new NutsChain(
                chain,
                List.of(first),
                new double[FIGURES],
                curvature.orElseGet(() -> MultivariateNormal.independent(unbounded.space.spreads())));
        started.figures[GRADIENTS] = search.posterior.rejections().draws;
        started.restartTuning(FastMath.log(curvature.isPresent() ? 0.5 : 0.05));
        return started;
    }

    static NutsChain restore(int chain, SamplerState saved) {
        return new NutsChain(
                chain,
                saved.rows("history " + chain),
                saved.numbers("figures " + chain),
                new MultivariateNormal(saved.numbers("shape " + chain)));
    }

    void save(SamplerState state) {
        state.put("history " + chain, history).put("figures " + chain, figures).put("shape " + chain, shape.factor());
    }

    /** A copy that has gone on to an iteration, so that a job can be run twice. */
    NutsChain advanced(LogPosterior posterior, NutsSampler.NutsPlan plan, long seed, int until) {
        NutsChain next = new NutsChain(chain, history, figures, shape);
        Evaluation here = posterior
                .exploring()
                .gradients(List.of(Vectors.after(1, history.get(history.size() - 1))))
                .get(0);
        for (int done = history.size() - 1; done < until; done++) {
            here = next.iterate(
                    posterior, plan, here, RandomStreams.of(seed, (long) done * plan.chains() + chain, "glide"));
        }
        return next;
    }

    private Evaluation iterate(
            LogPosterior posterior, NutsSampler.NutsPlan plan, Evaluation here, UniformRandomProvider random) {
        boolean tuning = history.size() <= plan.warmUp();
        double step = FastMath.exp(figures[tuning ? LOG_STEP : MEAN_LOG_STEP]);
        NutsTrajectory path = new NutsTrajectory(tuning ? posterior.exploring() : posterior, shape, step, random);
        Evaluation there = path.from(here);
        history.add(Vectors.join(there.point(), there.logLikelihood()));
        figures[GRADIENTS] += path.steps;
        double acceptance = path.acceptance().orElse(tuning ? plan.acceptance() / 2 : 0);
        if (tuning) {
            tuneStep(plan.acceptance() - acceptance);
            tuneShape(plan.warmUp());
        } else {
            figures[DIVERGED] += path.diverged ? 1 : 0;
            figures[CUT_SHORT] += path.cutShort ? 1 : 0;
            figures[BLOCKED] += path.blocked ? 1 : 0;
            figures[ACCEPTANCE] += acceptance;
        }
        return there;
    }

    private void restartTuning(double logStep) {
        figures[LOG_STEP] = logStep;
        figures[MEAN_LOG_STEP] = logStep;
        figures[ANCHOR] = logStep + FastMath.log(2);
        figures[MEAN_MISS] = 0;
        figures[TUNED] = 0;
    }

    /** Hoffman and Gelman's dual averaging, with their constants. */
    private void tuneStep(double miss) {
        double count = ++figures[TUNED];
        figures[MEAN_MISS] += (miss - figures[MEAN_MISS]) / (count + 10);
        figures[LOG_STEP] = figures[ANCHOR] - Math.sqrt(count) / 0.05 * figures[MEAN_MISS];
        figures[MEAN_LOG_STEP] += (figures[LOG_STEP] - figures[MEAN_LOG_STEP]) * FastMath.pow(count, -0.75);
    }

    /** The old covariance counts as one draw for each parameter, which keeps the new one of full rank. */
    private void tuneShape(int warmUp) {
        for (int window = 1; window < WINDOWS.length; window++) {
            if (history.size() - 1 == (int) (WINDOWS[window] * warmUp)) {
                List<double[]> points = history.stream()
                        .skip(1 + (long) (WINDOWS[window - 1] * warmUp))
                        .map(row -> Vectors.after(1, row))
                        .toList();
                int size = history.get(0).length - 1;
                double trust = points.size() / (points.size() + 5.0 + size);
                shape = shape.blended(1 - trust, trust, MultivariateNormal.scatter(points, i -> 1));
                restartTuning(figures[MEAN_LOG_STEP]);
            }
        }
    }
}
