package io.github.hiv4j.internal.tape;

import java.util.Arrays;

/** Vectors with their weights, added from left to right. Weights of 0 are left out, and at least one is not 0. */
public final class WeightedSum {
    final double[] weights;
    final Vector[] terms;

    public WeightedSum(double[] weights, Vector... terms) {
        double[] kept = new double[weights.length];
        Vector[] used = new Vector[weights.length];
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                kept[count] = weights[i];
                used[count++] = terms[i];
            }
        }
        this.weights = Arrays.copyOf(kept, count);
        this.terms = Arrays.copyOf(used, count);
    }

    /** Its value in one state and lane. */
    public double at(Vectors vectors, int state, int lane) {
        double sum = weights[0] * vectors.get(terms[0], state, lane);
        for (int i = 1; i < weights.length; i++) {
            sum += weights[i] * vectors.get(terms[i], state, lane);
        }
        return sum;
    }
}
