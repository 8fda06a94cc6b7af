package io.github.hiv4j.calibrate.internal.optimisation;

import io.github.hiv4j.calibrate.internal.math.Vectors;
import io.github.hiv4j.calibrate.internal.posterior.TargetSpec;
import io.github.hiv4j.calibrate.internal.posterior.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One search for the highest likelihood in the unit cube: Gauss-Newton steps on forward differences, damped as by
 * Levenberg and Marquardt. It says which runs it wants and is handed their results, so that many can share a batch.
 */
final class LevenbergMarquardt {
    private static final double DIFFERENCE = 1e-4;
    /** A gain in log likelihood that is not worth a step. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final double LEAST_DAMPING = 1e-7;
    private static final int MOST_STEPS = 100;
    private static final double[] OTHER_STARTS = {0.5, 0.1, 0.9};

    /** The targets, with what every search needs of them. */
    static final class Aims {
        private final List<TargetSpec> targets;
        private final double[] centres;
        private final double[] deviations;

        Aims(List<TargetSpec> targets) {
            this.targets = targets;
            centres = targets.stream()
                    .mapToDouble(target -> target.interval().estimate())
                    .toArray();
            deviations = targets.stream().mapToDouble(TargetSpec::deviation).toArray();
        }

        /** The mean curvature between a value and the target, which lets one step go the whole way there. */
        double curvature(int index, double value) {
            TargetSpec target = targets.get(index);
            double centre = centres[index];
            double secant = (target.derivative(centre) - target.derivative(value)) / (value - centre);
            double deviation = deviations[index];
            return secant > 0 && Double.isFinite(secant) && Math.abs(value - centre) > 1e-6 * deviation
                    ? secant
                    : target.weight() / (deviation * deviation);
        }
    }

    private enum Awaiting {
        START,
        DIFFERENCES,
        OTHER_SIDES,
        STEP
    }

    private final Aims aims;
    private final int size;
    private final double[] gradient;
    private final double[] least;
    private final double[] most;
    private final DMatrixRMaj curvature;
    private Trial best;
    private Awaiting awaiting = Awaiting.START;
    private List<double[]> wanted;
    private double damping = 1e-2;
    private double predicted;
    private List<Trial> near = List.of();
    private int runs;
    private int steps;
    private int smallGains;

    LevenbergMarquardt(Aims aims, double[] start) {
        this.aims = aims;
        size = start.length;
        gradient = new double[size];
        least = new double[size];
        most = new double[size];
        curvature = new DMatrixRMaj(size, size);
        best = Trial.of(start, new double[0], Double.NEGATIVE_INFINITY);
        wanted = List.of(start);
    }

    /** The points to run next; none once it has finished. */
    List<double[]> wanted() {
        return wanted;
    }

    /** Whether the wanted point is a step, and not a probe for derivatives. */
    boolean isStepping() {
        return awaiting == Awaiting.STEP;
    }

    Trial best() {
        return best;
    }

    /** The curvature of minus the log likelihood where derivatives were last taken. */
    DMatrixRMaj curvature() {
        return curvature.copy();
    }

    /** The log likelihood, 1 if it converged, the number of runs, the point, and the targets' values there. */
    double[] end() {
        double[] figures = Vectors.join(best.point(), best.logLikelihood(), steps < MOST_STEPS ? 1 : 0, runs);
        return Vectors.join(best.values(), figures);
    }

    void take(List<Trial> trials) {
        runs += trials.size();
        wanted = switch (awaiting) {
            case START -> afterStart(trials.get(0));
            case DIFFERENCES -> afterDifferences(trials);
            case OTHER_SIDES -> afterOtherSides(trials);
            case STEP -> afterStep(trials.get(0));
        };
    }

    private List<double[]> afterStart(Trial trial) {
        if (trial.isPossible()) {
            best = trial;
            return neighbours();
        }
        if (runs > OTHER_STARTS.length) {
            return List.of();
        }
        double[] point = new double[size];
        Arrays.fill(point, OTHER_STARTS[runs - 1]);
        return List.of(point);
    }

    /** Points a little way along each axis, on the side that was last uphill. */
    private List<double[]> neighbours() {
        awaiting = Awaiting.DIFFERENCES;
        Arrays.fill(least, 0);
        Arrays.fill(most, 1);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double[] point = best.point().clone();
            boolean down = point[i] + DIFFERENCE > 1 || (gradient[i] < 0 && point[i] >= DIFFERENCE);
            point[i] += down ? -DIFFERENCE : DIFFERENCE;
            points.add(point);
        }
        return points;
    }

    /** A side on which runs fail is a bound for the next step, and the derivative is taken on the other. */
    private List<double[]> afterDifferences(List<Trial> trials) {
        near = new ArrayList<>(trials);
        List<double[]> again = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (!trials.get(i).isPossible()) {
                double[] point = best.point().clone();
                boolean up = wanted.get(i)[i] > point[i];
                (up ? most : least)[i] = point[i];
                point[i] = up ? Math.max(0, point[i] - DIFFERENCE) : Math.min(1, point[i] + DIFFERENCE);
                again.add(point);
            }
        }
        awaiting = Awaiting.OTHER_SIDES;
        return again.isEmpty() ? afterOtherSides(List.of()) : again;
    }

    private List<double[]> afterOtherSides(List<Trial> trials) {
        Iterator<Trial> others = trials.iterator();
        near.replaceAll(trial -> trial.isPossible() ? trial : others.next());
        Arrays.fill(gradient, 0);
        curvature.zero();
        double[] derivatives = new double[size];
        for (int t = 0; t < best.values().length; t++) {
            double value = best.values()[t];
            for (int i = 0; i < size; i++) {
                Trial next = near.get(i);
                double apart = next.isPossible() ? next.point()[i] - best.point()[i] : 0;
                derivatives[i] = apart == 0 ? 0 : (next.values()[t] - value) / apart;
            }
            double score = aims.targets.get(t).derivative(value);
            double weight = aims.curvature(t, value);
            for (int i = 0; i < size; i++) {
                gradient[i] += score * derivatives[i];
                for (int j = 0; j < size; j++) {
                    curvature.add(i, j, weight * derivatives[i] * derivatives[j]);
                }
            }
        }
        return gain(step(LEAST_DAMPING)) < NEGLIGIBLE && gain(step(1)) < NEGLIGIBLE ? List.of() : propose();
    }

    private List<double[]> afterStep(Trial trial) {
        double gained = trial.logLikelihood() - best.logLikelihood();
        if (!(gained > 0)) {
            damping = Math.max(1e-3, damping * 8);
            return propose();
        }
        best = trial;
        damping =
                Math.max(LEAST_DAMPING, damping * (gained > 0.5 * predicted ? 0.1 : gained > 0.25 * predicted ? 1 : 4));
        smallGains = gained < NEGLIGIBLE ? smallGains + 1 : 0;
        return smallGains == 3 || ++steps == MOST_STEPS ? List.of() : neighbours();
    }

    private List<double[]> propose() {
        awaiting = Awaiting.STEP;
        for (; damping < 1e9; damping *= 8) {
            double[] point = step(damping);
            predicted = gain(point);
            if (predicted > NEGLIGIBLE / 100) {
                return List.of(point);
            }
        }
        return List.of();
    }

    /** The top of the damped quadratic. A coordinate that would pass a bound is pinned, and the rest solved again. */
    private double[] step(double dampedBy) {
        double[] from = best.point();
        double[] to = from.clone();
        boolean[] pinned = new boolean[size];
        for (int i = 0; i < size; i++) {
            pinned[i] = curvature.get(i, i) == 0
                    || (from[i] == least[i] && gradient[i] < 0)
                    || (from[i] == most[i] && gradient[i] > 0);
        }
        double floor = 1e-3 * CommonOps_DDRM.trace(curvature) / size;
        for (int pass = 0; pass < size; pass++) {
            DMatrixRMaj system = curvature.copy();
            DMatrixRMaj right = new DMatrixRMaj(gradient);
            for (int i = 0; i < size; i++) {
                system.add(i, i, dampedBy * (curvature.get(i, i) + floor));
                if (pinned[i]) {
                    Arrays.fill(system.data, i * size, (i + 1) * size, 0);
                    system.set(i, i, 1);
                    right.set(i, to[i] - from[i]);
                }
            }
            DMatrixRMaj move = new DMatrixRMaj(size, 1);
            if (!CommonOps_DDRM.solve(system, right, move)) {
                return from;
            }
            int firstOut = -1;
            double soonest = 1;
            for (int i = 0; i < size; i++) {
                if (!pinned[i]) {
                    to[i] = Math.max(least[i], Math.min(most[i], from[i] + move.get(i)));
                    if (to[i] != from[i] + move.get(i) && (to[i] - from[i]) / move.get(i) <= soonest) {
                        soonest = (to[i] - from[i]) / move.get(i);
                        firstOut = i;
                    }
                }
            }
            if (firstOut < 0) {
                break;
            }
            pinned[firstOut] = true;
        }
        return to;
    }

    /** What the quadratic expects of a move to this point. */
    private double gain(double[] to) {
        double[] from = best.point();
        double gain = 0;
        for (int i = 0; i < size; i++) {
            gain += gradient[i] * (to[i] - from[i]);
            for (int j = 0; j < size; j++) {
                gain -= curvature.get(i, j) * (to[i] - from[i]) * (to[j] - from[j]) / 2;
            }
        }
        return gain;
    }
}
