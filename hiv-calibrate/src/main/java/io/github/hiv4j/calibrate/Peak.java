package io.github.hiv4j.calibrate;

import io.github.hiv4j.random.RandomStreams;
import io.github.hiv4j.result.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds roughly where the posterior peaks and how wide it is there, in unbounded coordinates, from runs alone. Each
 * prior stands in as a normal target, which is near enough for a place to sample from. Not thread-safe.
 */
final class Peak {
    /** How many of a prior's standard deviations the search's cube spans. */
    private static final double SPAN = 20;

    private static final int PROBES = 48;
    private static final int MOST_HALVINGS = 8;

    private final Fitting fitting;
    private final Unbounded space;
    private final double[] middles;
    private final double[] spreads;
    private final List<Target> priorTargets;
    private final Climb climb;
    private long runs;

    Peak(Fitting fitting, Unbounded space, double[] start) {
        this.fitting = fitting;
        this.space = space;
        double[] medians = new double[start.length];
        Arrays.setAll(medians, i -> fitting.priors().marginal(i).quantile(0.5));
        middles = space.coordinates(medians);
        spreads = Arrays.stream(space.spreads())
                .map(spread -> Math.max(spread, Double.MIN_NORMAL))
                .toArray();
        priorTargets = IntStream.range(0, start.length)
                .mapToObj(i -> Target.normal("prior", 0, middles[i], spreads[i]))
                .toList();
        double[] place = new double[start.length];
        Arrays.setAll(place, i -> Math.max(0, Math.min(1, 0.5 + (start[i] - middles[i]) / (SPAN * spreads[i]))));
        climb = new Climb(
                new Climb.Aims(Stream.concat(fitting.targets().stream(), priorTargets.stream())
                        .toList()),
                place);
    }

    /** Searches, and gives the spread around the peak; empty if it could not start, or its curvature is of no use. */
    Optional<Gaussian> find() {
        while (!climb.wanted().isEmpty()) {
            List<double[]> places = climb.wanted().stream().map(this::allowed).toList();
            climb.take(judge(places.stream().map(this::coordinates).toList()).stream()
                    .map(trial -> withPriors(trial, places.get((int) trial.number())))
                    .toList());
        }
        return shape().map(this::narrowed);
    }

    long runs() {
        return runs;
    }

    private List<Trial> judge(List<double[]> points) {
        List<Trial> trials = new ArrayList<>();
        fitting.judgeAll(fitting.judge(space), 0, points.size(), number -> points.get((int) number), trials::addAll);
        runs += trials.size();
        return trials;
    }

    /** A ridge that bends soon leaves its tangent, so halve the spread until draws stay about as high as they should. */
    private Gaussian narrowed(Gaussian widest) {
        Gaussian shape = widest;
        UniformRandomProvider random = RandomStreams.of(fitting.seed(), 0, "peak");
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            List<double[]> points = new ArrayList<>();
            while (points.size() < PROBES) {
                points.add(shape.step(centre(), random));
            }
            double[] drops = judge(points).stream()
                    .filter(Trial::passed)
                    .mapToDouble(trial -> climb.best().logLikelihood()
                            - withPriors(trial, trial.point()).logLikelihood())
                    .toArray();
            // A normal posterior drops by half the number of parameters, on average.
            if (drops.length > 0 && Values.of(drops).median() < middles.length + 1) {
                break;
            }
            shape = shape.times(0.5);
        }
        return shape;
    }

    double[] centre() {
        return coordinates(climb.best().point());
    }

    private Optional<Gaussian> shape() {
        DMatrixRMaj covariance = new DMatrixRMaj(spreads.length, spreads.length);
        DMatrixRMaj curvature = climb.curvature();
        for (int i = 0; i < spreads.length; i++) {
            // Where no slope could be taken, the prior still curves.
            curvature.set(i, i, Math.max(curvature.get(i, i), SPAN * SPAN));
        }
        if (!CommonOps_DDRM.invertSPD(curvature, covariance)) {
            return Optional.empty();
        }
        double[] scales = Arrays.stream(spreads).map(spread -> SPAN * spread).toArray();
        CommonOps_DDRM.multRows(scales, covariance);
        CommonOps_DDRM.multCols(covariance, scales);
        return Gaussian.withCovariance(covariance);
    }

    private double[] coordinates(double[] place) {
        double[] coordinates = new double[place.length];
        Arrays.setAll(coordinates, i -> middles[i] + (place[i] - 0.5) * SPAN * spreads[i]);
        return coordinates;
    }

    /** As much of a step as the constraints allow, so that the search slides along them and does not stop at the first. */
    private double[] allowed(double[] wanted) {
        if (!climb.isStepping() || isAllowed(wanted)) {
            return wanted;
        }
        int[] constrained = fitting.priors().constrained();
        double[] place = wanted.clone();
        for (int i : constrained) {
            place[i] = climb.best().point()[i];
        }
        for (int i : constrained) {
            double old = place[i];
            place[i] = wanted[i];
            place[i] = isAllowed(place) ? wanted[i] : old;
        }
        return place;
    }

    private boolean isAllowed(double[] place) {
        return fitting.priors().broken(space.point(coordinates(place))).isEmpty();
    }

    private Trial withPriors(Trial trial, double[] place) {
        if (!trial.passed()) {
            return trial;
        }
        double sum = trial.logLikelihood();
        for (int i = 0; i < place.length; i++) {
            sum += priorTargets.get(i).logLikelihood(trial.point()[i]);
        }
        return new Trial(0, place, Rows.join(trial.point(), trial.values()), sum, null, trial.run());
    }
}
