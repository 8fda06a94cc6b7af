package io.github.hiv4j.network.internal.fitting;

import io.github.hiv4j.network.internal.model.Statistic;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The degree of a person who meets partners as a Poisson process, tilted by the degree terms and cut at the limit. */
final class DegreeDistribution {
    private static final int BEYOND_ANY_TERM = 130;

    // By term, and then the degree itself.
    final double[] means;
    final double[][] covariances;

    /** For a log mean number of meetings, and coefficients that start with the terms'. */
    DegreeDistribution(Statistic[] terms, double[] coefficients, double logMeetings, int limit) {
        int[] counting = IntStream.rangeClosed(0, terms.length)
                .filter(k -> k == terms.length || terms[k].kind() == Statistic.Kind.DEGREE)
                .toArray();
        double meetings = StrictMath.exp(logMeetings);
        double[] chances = new double[1 + (int) Math.min(limit, meetings + 12 * Math.sqrt(meetings) + BEYOND_ANY_TERM)];
        double poisson = 0;
        for (int degree = 0; degree < chances.length; degree++) {
            poisson += degree == 0 ? 0 : logMeetings - StrictMath.log(degree);
            chances[degree] = poisson;
            for (int i = 0; i < counting.length - 1; i++) {
                chances[degree] += coefficients[counting[i]] * terms[counting[i]].ofDegree(degree);
            }
        }
        double top = Arrays.stream(chances).max().orElseThrow();
        Arrays.setAll(chances, degree -> StrictMath.exp(chances[degree] - top));
        double total = Arrays.stream(chances).sum();
        means = new double[terms.length + 1];
        covariances = new double[terms.length + 1][terms.length + 1];
        for (int k : counting) {
            for (int degree = 0; degree < chances.length; degree++) {
                means[k] += chances[degree] / total * value(terms, k, degree);
            }
        }
        for (int k : counting) {
            for (int l : counting) {
                for (int degree = 0; degree < chances.length; degree++) {
                    covariances[k][l] += chances[degree]
                            / total
                            * (value(terms, k, degree) - means[k])
                            * (value(terms, l, degree) - means[l]);
                }
            }
        }
    }

    private static double value(Statistic[] terms, int k, int degree) {
        return k == terms.length ? degree : terms[k].ofDegree(degree);
    }
}
