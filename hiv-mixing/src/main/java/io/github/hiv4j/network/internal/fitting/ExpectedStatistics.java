package io.github.hiv4j.network.internal.fitting;

import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TargetSpec;
import io.github.hiv4j.run.Runner;

/**
 * A layer's expected statistics at a point, and their slopes. The point is the coefficients and then, if ties affect
 * each other, each class's log mean number of meetings.
 *
 * <p>Independent ties make this a logistic regression over pairs of classes, and exact. Otherwise a sparse network is
 * locally a tree: a person's degree follows a {@link DegreeDistribution}, and multiplies the odds of each tie by mean degree over
 * mean meetings. One more equation for each class makes the two views of its degree agree. The error in a count stays
 * of the order of 1 however many people there are.
 */
final class ExpectedStatistics {
    /** The statistics, and then each class's log ratio of the two views, which should be 0. */
    final double[] values;

    final double[][] slopes;
    /** The mean, over ties, of a tie's probability. */
    final double density;

    private final Statistic[] terms;
    private final EquivalenceClasses classes;

    ExpectedStatistics(LayerSpec layer, EquivalenceClasses classes, int people, double[] point) {
        this.classes = classes;
        terms = layer.goals().stream().map(TargetSpec::term).toArray(Statistic[]::new);
        values = new double[point.length];
        slopes = new double[point.length][point.length];
        DegreeDistribution[] laws = new DegreeDistribution[point.length - terms.length];
        double[] pulls = new double[classes.count];
        for (int kind = 0; kind < laws.length; kind++) {
            laws[kind] = new DegreeDistribution(
                    terms, point, point[terms.length + kind], Math.min(layer.maxDegree(), people - 1));
            pulls[kind] = StrictMath.log(laws[kind].means[terms.length]) - point[terms.length + kind];
        }
        density = sumOverPairs(point, pulls) / values[0];
        for (double[] row : slopes) {
            throughPulls(row, laws);
        }
        for (int kind = 0; kind < laws.length; kind++) {
            addDegrees(kind, laws[kind]);
        }
        for (int k = 0; k < terms.length; k++) {
            values[k] += (people - classes.people()) * terms[k].ofDegree(0);
        }
    }

    private double sumOverPairs(double[] point, double[] pulls) {
        int[] where = new int[terms.length + 2];
        double[] change = new double[terms.length + 2];
        double squares = 0;
        for (int one = 0; one < classes.count; one++) {
            Runner.stopIfCancelled();
            for (int other = one; other < classes.count; other++) {
                double pairs = classes.pairs(one, other);
                if (pairs == 0) {
                    continue;
                }
                int count = 0;
                double logOdds = pulls[one] + pulls[other];
                for (int k = 0; k < terms.length; k++) {
                    where[count] = k;
                    change[count] = classes.change(k, one, other);
                    logOdds += change[count] * point[k];
                    count += change[count] == 0 ? 0 : 1;
                }
                if (point.length > terms.length) {
                    where[count] = terms.length + one;
                    change[count++] = one == other ? 2 : 1;
                    where[count] = terms.length + other;
                    change[count] = 1;
                    count += one == other ? 0 : 1;
                }
                double small = StrictMath.exp(-Math.abs(logOdds));
                double chance = (logOdds > 0 ? 1 : small) / (1 + small);
                add(where, change, count, pairs * chance, pairs * small / ((1 + small) * (1 + small)));
                squares += pairs * chance * chance;
            }
        }
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; j < i; j++) {
                slopes[i][j] = slopes[j][i];
            }
        }
        return squares;
    }

    private void add(int[] where, double[] change, int count, double mean, double variance) {
        for (int i = 0; i < count; i++) {
            values[where[i]] += mean * change[i];
            double[] row = slopes[where[i]];
            for (int j = i; j < count; j++) {
                row[where[j]] += variance * change[i] * change[j];
            }
        }
    }

    /** Turns slopes by each class's pull into slopes by what sets it. */
    private void throughPulls(double[] row, DegreeDistribution[] laws) {
        int degree = terms.length;
        for (int kind = 0; kind < laws.length; kind++) {
            double[] withDegree = laws[kind].covariances[degree];
            double slope = row[degree + kind] / laws[kind].means[degree];
            for (int k = 0; k < terms.length; k++) {
                row[k] += slope * withDegree[k];
            }
            row[degree + kind] = slope * (withDegree[degree] - laws[kind].means[degree]);
        }
    }

    private void addDegrees(int kind, DegreeDistribution law) {
        int degree = terms.length;
        int own = degree + kind;
        double size = classes.sizes[kind];
        double ends = values[own];
        values[own] = StrictMath.log(ends / (size * law.means[degree]));
        for (int j = 0; j < slopes.length; j++) {
            slopes[own][j] /= ends;
        }
        slopes[own][own] -= law.covariances[degree][degree] / law.means[degree];
        for (int k = 0; k < terms.length; k++) {
            slopes[own][k] -= law.covariances[degree][k] / law.means[degree];
            values[k] += size * law.means[k];
            slopes[k][own] += size * law.covariances[k][degree];
            for (int l = 0; l < terms.length; l++) {
                slopes[k][l] += size * law.covariances[k][l];
            }
        }
    }
}
