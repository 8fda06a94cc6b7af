package io.github.hiv4j.internal.solver;

import java.io.Serializable;

/**
 * An embedded Runge-Kutta pair whose last stage is the derivative at the new state, and so the next step's first.
 *
 * @param times each stage's time, as a share of the step
 * @param stages for each stage after the first, its weights on the earlier ones; the last gives the new state
 * @param errors the weights of the error estimate, and perhaps those of a coarser second one
 * @param order the power of the step with which the estimate shrinks
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tableau(double[] times, double[][] stages, double[][] errors, int order) implements Serializable {
    /** Dormand and Prince (1980), of order 5 with an estimate of order 4. */
    public static Tableau dormandPrince54() {
        return new Tableau(
                new double[] {0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1},
                new double[][] {
                    {1 / 5.0},
                    {3 / 40.0, 9 / 40.0},
                    {44 / 45.0, -56 / 15.0, 32 / 9.0},
                    {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0},
                    {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0},
                    {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0}
                },
                new double[][] {{71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0}
                },
                5);
    }
}
