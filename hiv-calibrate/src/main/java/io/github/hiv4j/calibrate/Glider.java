package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.FastMath;

/** One chain of NUTS with its tuning. All of its state can be saved. Not thread-safe. */
final class Glider implements Serializable {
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
    final Tally rejections = new Tally();
    private final int chain;
    private Gaussian shape;

    private Glider(int chain, List<double[]> history, double[] figures, Gaussian shape) {
        this.chain = chain;
        this.history = new ArrayList<>(history);
        this.figures = figures.clone();
        this.shape = shape;
    }

    static Glider start(int chain, Surface surface, Trial from) {
        Ascent ascent = new Ascent(surface);
        double[] start = surface.space.coordinates(from.point());
        Surface.Spot peak = ascent.climb(start, true);
        if (!peak.isPossible()) {
            throw Fitting.shortfall(
                    "NUTS cannot start, as the best draw from the priors has no gradient.",
                    ascent.rejections,
                    "Use IMIS or Metropolis-Hastings.");
        }
        Optional<Gaussian> curvature = ascent.curvature(peak.at());
        // A climb that ends against a wall is a poor place to start.
        double[] first = curvature.isPresent()
                ? Rows.join(peak.at(), peak.logLikelihood())
                : Rows.join(start, from.logLikelihood());
        Glider glider = new Glider(
                chain,
                List.of(first),
                new double[FIGURES],
                curvature.orElseGet(() -> Gaussian.independent(surface.space.spreads())));
        glider.figures[GRADIENTS] = ascent.gradients;
        glider.restartTuning(FastMath.log(curvature.isPresent() ? 0.5 : 0.05));
        return glider;
    }

    static Glider restore(int chain, Archive saved) {
        Glider glider = new Glider(
                chain,
                saved.rows("history " + chain),
                saved.numbers("figures " + chain),
                new Gaussian(saved.numbers("shape " + chain)));
        glider.rejections.addAll("", saved.tally("rejections " + chain));
        return glider;
    }

    void save(Archive state) {
        state.put("history " + chain, history)
                .put("figures " + chain, figures)
                .put("shape " + chain, shape.factor())
                .put("rejections " + chain, rejections);
    }

    /** A copy that has gone on to an iteration, so that a job can be run twice. */
    Glider advanced(Surface surface, Nuts.NutsPlan plan, long seed, int until) {
        Glider next = new Glider(chain, history, figures, shape);
        next.rejections.addAll("", rejections);
        Surface.Spot here = surface.at(Rows.after(1, history.get(history.size() - 1)), new Tally());
        for (int done = history.size() - 1; done < until; done++) {
            here = next.iterate(
                    surface, plan, here, RandomStreams.of(seed, (long) done * plan.chains() + chain, "glide"));
        }
        return next;
    }

    private Surface.Spot iterate(Surface surface, Nuts.NutsPlan plan, Surface.Spot here, UniformRandomProvider random) {
        boolean tuning = history.size() <= plan.warmUp();
        // Steps that are not yet tuned leap to absurd values, where a failure says nothing of the posterior.
        Tally own = tuning ? new Tally() : rejections;
        Glide glide = new Glide(surface, shape, FastMath.exp(figures[tuning ? LOG_STEP : MEAN_LOG_STEP]), random, own);
        Surface.Spot there = glide.from(here);
        if (tuning) {
            own.counts().forEach(rejections::add);
        }
        history.add(Rows.join(there.at(), there.logLikelihood()));
        figures[GRADIENTS] += glide.steps;
        double acceptance = glide.acceptance().orElse(tuning ? plan.acceptance() / 2 : 0);
        if (tuning) {
            tuneStep(plan.acceptance() - acceptance);
            tuneShape(plan.warmUp());
        } else {
            figures[DIVERGED] += glide.diverged ? 1 : 0;
            figures[CUT_SHORT] += glide.cutShort ? 1 : 0;
            figures[BLOCKED] += glide.blocked ? 1 : 0;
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
                        .map(row -> Rows.after(1, row))
                        .toList();
                DMatrixRMaj blend = shape.covariance();
                double trust = points.size() / (points.size() + 5.0 + blend.numRows);
                CommonOps_DDRM.add(
                        1 - trust,
                        blend,
                        trust,
                        Gaussian.scatter(points, i -> 1, Gaussian.mean(points, i -> 1)),
                        blend);
                shape = Gaussian.withCovariance(blend).orElse(shape);
                restartTuning(figures[MEAN_LOG_STEP]);
            }
        }
    }
}
