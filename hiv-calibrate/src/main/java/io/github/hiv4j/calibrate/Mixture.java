package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.util.FastMath;

/**
 * One run of IMIS. A point is a row: its log likelihood, its log prior, the log of the summed densities of all draws so
 * far, its number and its coordinates. A checkpoint keeps only the first and the number, from which the rest follow.
 */
final class Mixture {
    private static final int FIGURES = 4;
    private static final int FEW_EFFECTIVE = 100;
    /** So many effective points for each parameter give a covariance that is good enough to sample from. */
    private static final int POINTS_PER_PARAMETER = 10;
    /** While few points carry the weight, one step in so many is still local, to find separate modes. */
    private static final int LOCAL_EVERY = 4;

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
    private final List<double[]> points = new ArrayList<>();
    private final List<Component> components = new ArrayList<>();
    private final Tally rejections;
    private long done;

    /** The runs that searches for peaks have made. */
    private long searched;

    Mixture(Fitting fitting, int initial, int perStep, Archive saved) {
        this.fitting = fitting;
        this.initial = initial;
        this.perStep = perStep;
        prior = new JointPrior(fitting.priors(), fitting.seed());

        int size = fitting.priors().size();
        saved.rows("components")
                .forEach(row ->
                        components.add(new Component(Arrays.copyOf(row, size), new Gaussian(Rows.after(size, row)))));
        saved.rows("points")
                .forEach(row -> keep((long) row[0], source((long) row[0]).at((long) row[0]), row[1]));
        rejections = saved.tally("rejections");
        done = (long) saved.numbers("done", 0)[0];
        searched = (long) saved.numbers("searched", 0)[0];
    }

    Draft run(int searches, int maxSteps, int keep) {
        while (true) {
            drawFromNewest(initial + (long) maxSteps * perStep);
            if (points.isEmpty()) {
                throw Fitting.shortfall(
                        "IMIS cannot start: all " + initial + " draws from the priors had zero likelihood.",
                        rejections,
                        "Check those targets and the priors, or make more initial draws.");
            }
            double[] logWeights =
                    points.stream().mapToDouble(row -> row[0] + row[1] - row[2]).toArray();
            Weights weights = new Weights(logWeights);
            double distinct = weights.expectedDistinct(keep) / keep;
            if (distinct >= ENOUGH_DISTINCT || components.size() == maxSteps) {
                return summarise(weights, keep, distinct);
            }
            Optional<Component> chosen =
                    components.size() < searches ? atPeak(components.size()) : across(logWeights, weights);
            Component next = chosen.orElseGet(() -> around(weights));
            components.add(next);
            points.forEach(row -> row[2] = Weights.logSum(row[2], logDraws(next, Rows.after(FIGURES, row))));
        }
    }

    private double logDraws(Component component, double[] point) {
        return FastMath.log(perStep) + component.shape.logDensity(component.whiteCentre, component.shape.whiten(point));
    }

    /** Where the draw with this number comes from: the priors, or its step's component. */
    private Fitting.Points source(long draw) {
        if (draw < initial) {
            return prior::draw;
        }
        Component component = components.get((int) ((draw - initial) / perStep));
        double[] centre = component.centre;
        Gaussian shape = component.shape;
        long seed = fitting.seed();
        return number -> shape.step(centre, RandomStreams.of(seed, number, "mixture"));
    }

    private void drawFromNewest(long most) {
        long end = initial + (long) components.size() * perStep;
        fitting.judgeAll(fitting.judge(prior.space()), done, end, source(end - 1), batch -> {
            for (Trial trial : batch) {
                rejections.add(trial);
                if (trial.passed()) {
                    keep(trial.number(), trial.point(), trial.logLikelihood());
                }
            }
            done += batch.size();
            fitting.checkpoint().offer(this::state);
            fitting.progress().report("Sampling", done, most);
        });
    }

    private void keep(long number, double[] point, double logLikelihood) {
        double logPrior = prior.logDensity(point);
        if (Double.isFinite(logPrior)) {
            double logDraws = FastMath.log(initial) + logPrior;
            for (Component component : components) {
                logDraws = Weights.logSum(logDraws, logDraws(component, point));
            }
            points.add(Rows.join(point, logLikelihood, logPrior, logDraws, (double) number));
        }
    }

    /** A normal distribution at the peak that is found from the initial draw of this rank. */
    private Optional<Component> atPeak(int rank) {
        return points.stream()
                .filter(row -> row[3] < initial)
                .sorted(Comparator.comparingDouble(row -> -row[0]))
                .skip(rank)
                .findFirst()
                .flatMap(row -> {
                    Peak peak = new Peak(fitting, prior.space(), Rows.after(FIGURES, row));
                    Optional<Gaussian> found = peak.find();
                    searched += peak.runs();
                    return found.map(shape -> widened(peak.centre(), shape));
                });
    }

    /** Too wide costs a few draws, and too narrow misses the tails. */
    private static Component widened(double[] centre, Gaussian shape) {
        return new Component(centre, shape.times(Math.sqrt(1 + 1.5 / Math.sqrt(centre.length))));
    }

    /** A normal distribution with the mean and covariance of all the points, when a local one would not do. */
    private Optional<Component> across(double[] logWeights, Weights actual) {
        int enough = POINTS_PER_PARAMETER * fitting.priors().size();
        if (actual.effectiveSize() >= enough
                || points.size() < 2 * enough
                || components.size() % LOCAL_EVERY == LOCAL_EVERY - 1) {
            return Optional.empty();
        }
        Weights weights = Weights.flattened(logWeights, enough);
        int[] heavy = IntStream.range(0, points.size())
                .filter(k -> weights.share(k) > 1e-3 / points.size())
                .toArray();
        List<double[]> some = Arrays.stream(heavy)
                .mapToObj(k -> Rows.after(FIGURES, points.get(k)))
                .toList();
        double[] mean = Gaussian.mean(some, k -> weights.share(heavy[k]));
        return Gaussian.withCovariance(Gaussian.scatter(some, k -> weights.share(heavy[k]), mean))
                .map(shape -> widened(mean, shape));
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
        Draft found = new Draft(done + searched, rejections);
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
        } else if (weights.effectiveSize() < Math.min(FEW_EFFECTIVE, keep / 2.0)) {
            found.warnings.add(String.format(
                    Locale.ROOT,
                    "A few points carry much of the weight: the effective sample size is only %.1f, so intervals are"
                            + " unsteady. Keep more sets, which makes IMIS go on for longer.",
                    weights.effectiveSize()));
        }
        return found;
    }

    private Archive state() {
        return new Archive()
                .put(
                        "points",
                        points.stream()
                                .map(row -> new double[] {row[3], row[0]})
                                .toList())
                .put(
                        "components",
                        components.stream()
                                .map(c -> Rows.join(c.shape.factor(), c.centre))
                                .toList())
                .put("rejections", rejections)
                .put("done", (double) done)
                .put("searched", (double) searched);
    }
}
