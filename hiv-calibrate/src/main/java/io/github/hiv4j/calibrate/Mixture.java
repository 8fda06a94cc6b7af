package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.util.FastMath;

/**
 * One run of IMIS. A point is a row: its log likelihood, its log prior, the log of the summed densities of all draws so
 * far, and its coordinates.
 */
final class Mixture {
    private static final int FIGURES = 3;
    private static final double ENOUGH_DISTINCT = 0.6321205588285577;

    /** One step's normal distribution. */
    private static final class Component {
        final double[] centre;
        final double[] whiteCentre;
        final Gaussian shape;

        Component(double[] centre, Gaussian shape) {
            this.centre = centre;
            this.shape = shape;
            whiteCentre = shape.whiten(centre);
        }
    }

    private final Fitting fitting;
    private final int initial;
    private final int perStep;
    private final JointPrior prior;
    private final List<double[]> points;
    private final List<Component> components = new ArrayList<>();
    private final Tally rejections;
    private long done;

    Mixture(Fitting fitting, int initial, int perStep, Archive saved) {
        this.fitting = fitting;
        this.initial = initial;
        this.perStep = perStep;
        prior = new JointPrior(fitting.priors(), fitting.seed());
        points = saved.rows("points");
        int size = fitting.priors().size();
        saved.rows("components")
                .forEach(row ->
                        components.add(new Component(Arrays.copyOf(row, size), new Gaussian(Rows.after(size, row)))));
        rejections = saved.tally("rejections");
        done = (long) saved.numbers("done", 0)[0];
    }

    Draft run(int maxSteps, int keep) {
        while (true) {
            drawFromNewest(initial + (long) maxSteps * perStep);
            if (points.isEmpty()) {
                throw Fitting.shortfall(
                        "IMIS cannot start: all " + initial + " draws from the priors had zero likelihood.",
                        rejections,
                        "Check those targets and the priors, or make more initial draws.");
            }
            Weights weights = new Weights(
                    points.stream().mapToDouble(row -> row[0] + row[1] - row[2]).toArray());
            double distinct = weights.expectedDistinct(keep) / keep;
            if (distinct >= ENOUGH_DISTINCT || components.size() == maxSteps) {
                return summarise(weights, keep, distinct);
            }
            Component next = around(weights);
            components.add(next);
            points.forEach(row -> row[2] = Weights.logSum(row[2], logDraws(next, Rows.after(FIGURES, row))));
        }
    }

    private double logDraws(Component component, double[] point) {
        return FastMath.log(perStep) + component.shape.logDensity(component.whiteCentre, component.shape.whiten(point));
    }

    private void drawFromNewest(long most) {
        Fitting.Points source = prior::draw;
        if (!components.isEmpty()) {
            double[] centre = components.get(components.size() - 1).centre;
            Gaussian shape = components.get(components.size() - 1).shape;
            long seed = fitting.seed();
            source = number -> shape.step(centre, RandomStreams.of(seed, number, "mixture"));
        }
        fitting.judgeAll(
                fitting.judge(prior.space()), done, initial + (long) components.size() * perStep, source, batch -> {
                    for (Trial trial : batch) {
                        rejections.add(trial);
                        double logPrior = trial.passed() ? prior.logDensity(trial.point()) : Double.NEGATIVE_INFINITY;
                        if (Double.isFinite(logPrior)) {
                            double logDraws = FastMath.log(initial) + logPrior;
                            for (Component component : components) {
                                logDraws = Weights.logSum(logDraws, logDraws(component, trial.point()));
                            }
                            points.add(Rows.join(trial.point(), trial.logLikelihood(), logPrior, logDraws));
                        }
                    }
                    done += batch.size();
                    fitting.checkpoint().offer(this::state);
                    fitting.progress().report("Sampling", done, most);
                });
    }

    /** A normal distribution at the heaviest point, as wide as its nearest neighbours lie. */
    private Component around(Weights weights) {
        double[] centre = Rows.after(FIGURES, points.get(weights.heaviest()));
        double[] spreads = prior.space().spreads();
        double[] distances = new double[points.size()];
        for (int k = 0; k < distances.length; k++) {
            double[] row = points.get(k);
            for (int i = 0; i < centre.length; i++) {
                double z = (row[FIGURES + i] - centre[i]) / spreads[i];
                distances[k] += z * z;
            }
        }
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        double reach = sorted[Math.min(perStep, sorted.length) - 1];
        int[] near = IntStream.range(0, distances.length)
                .filter(k -> distances[k] <= reach)
                .toArray();
        DMatrixRMaj scatter = Gaussian.scatter(
                Arrays.stream(near)
                        .mapToObj(k -> Rows.after(FIGURES, points.get(k)))
                        .toList(),
                k -> weights.share(near[k]) + 1.0 / points.size(),
                centre);
        Optional<Gaussian> shape =
                near.length > 2 * centre.length ? Gaussian.withCovariance(scatter) : Optional.empty();
        return new Component(
                centre, shape.orElseGet(() -> Gaussian.independent(spreads).times(0.1)));
    }

    private Draft summarise(Weights weights, int keep, double distinct) {
        Draft found = new Draft(done, rejections);
        for (int index : weights.resample(keep, RandomStreams.of(fitting.seed(), 0, "sets"))) {
            double[] row = points.get(index);
            found.add(prior.set(Rows.after(FIGURES, row)), "log_likelihood", row[0]);
        }
        found.diagnose("steps", components.size());
        found.diagnose("effective_sample_size", weights.effectiveSize());
        found.diagnose("expected_distinct_share", distinct);
        found.diagnose(
                "best_log_likelihood",
                points.stream().mapToDouble(row -> row[0]).max().orElseThrow());
        found.diagnose("log_evidence", weights.logTotal());
        if (distinct < ENOUGH_DISTINCT) {
            found.warnings.add(String.format(
                    Locale.ROOT,
                    "IMIS has not converged: after %d steps its effective sample size is %.1f, and %.1f%% of a resample"
                            + " would differ, where 63%% should. Do not rely on this fit. Allow more steps.",
                    components.size(),
                    weights.effectiveSize(),
                    100 * distinct));
        }
        return found;
    }

    private Archive state() {
        return new Archive()
                .put("points", points)
                .put(
                        "components",
                        components.stream()
                                .map(c -> Rows.join(c.shape.factor(), c.centre))
                                .toList())
                .put("rejections", rejections)
                .put("done", (double) done);
    }
}
