package io.github.hiv4j.mixing;

import java.util.Arrays;

/**
 * The linear equations of a weighted graph: at each node, the weighted differences from its neighbours add up to a given
 * number. Elimination never subtracts (Grassmann, Taksar and Heyman 1985), so weights may be of any sizes, and the graph
 * may be in several parts. A general solver would find it singular. Not thread-safe.
 */
final class Laplacian {
    /** The weight between nodes i and k, for k above i. Solving overwrites them. */
    final double[][] weights;
    /** The given numbers, which add up to 0 over each part; and then the solution, 0 at each part's last node. */
    final double[] values;

    Laplacian(int nodes) {
        weights = new double[nodes][nodes];
        values = new double[nodes];
    }

    void solve() {
        int nodes = values.length;
        for (int i = 0; i < nodes; i++) {
            double[] from = weights[i];
            double degree = 0;
            for (int k = i + 1; k < nodes; k++) {
                degree += from[k];
            }
            if (!(degree > Double.MIN_NORMAL)) {
                Arrays.fill(from, 0);
                values[i] = 0;
                continue;
            }
            double inverse = 1 / degree;
            for (int k = i + 1; k < nodes; k++) {
                double share = from[k] * inverse;
                double[] to = weights[k];
                for (int m = k + 1; m < nodes; m++) {
                    to[m] += share * from[m];
                }
                values[k] += share * values[i];
                from[k] = share;
            }
            values[i] *= inverse;
        }
        for (int i = nodes - 2; i >= 0; i--) {
            double value = values[i];
            for (int k = i + 1; k < nodes; k++) {
                value += weights[i][k] * values[k];
            }
            values[i] = value;
        }
    }
}
