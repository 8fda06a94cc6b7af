package io.github.hiv4j.internal.solver;

import java.io.Serializable;

/**
 * An explicit Runge-Kutta method whose last stage is the derivative at the new state, and so the next step's first.
 *
 * @param times each stage's time, as a share of the step
 * @param stages for each stage after the first, its weights on the earlier ones; the last gives the new state
 * @param errors the weights of the error estimate, and perhaps those of a coarser second one
 * @param order the power of the step with which the estimate shrinks
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tableau(double[] times, double[][] stages, double[][] errors, int order) implements Serializable {
    /** Euler's method, which has no estimate. */
    static Tableau euler() {
        return new Tableau(new double[] {0, 1}, new double[][] {{1}}, new double[0][], 1);
    }

    /** The classical method of order 4, which has no estimate. */
    static Tableau rungeKutta4() {
        double[][] stages = {{0.5}, {0, 0.5}, {0, 0, 1}, {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0}};
        return new Tableau(new double[] {0, 0.5, 0.5, 1, 1}, stages, new double[0][], 4);
    }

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

    /** Dormand and Prince's pair of order 8, with estimates of orders 5 and 3 (Hairer, Norsett and Wanner, 1993). */
    public static Tableau dormandPrince853() {
        return new Tableau(
                new double[] {
                    0,
                    0.05260015195876773,
                    0.0789002279381516,
                    0.1183503419072274,
                    0.2816496580927726,
                    0.3333333333333333,
                    0.25,
                    0.3076923076923077,
                    0.6512820512820513,
                    0.6,
                    0.8571428571428571,
                    1.0,
                    1.0
                },
                new double[][] {
                    {0.05260015195876773},
                    {0.0197250569845379, 0.0591751709536137},
                    {0.02958758547680685, 0, 0.08876275643042054},
                    {0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792},
                    {0.037037037037037035, 0, 0, 0.17082860872947386, 0.12546768756682242},
                    {0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125},
                    {
                        0.03709200011850479,
                        0,
                        0,
                        0.17038392571223998,
                        0.10726203044637328,
                        -0.015319437748624402,
                        0.008273789163814023
                    },
                    {
                        0.6241109587160757,
                        0,
                        0,
                        -3.3608926294469414,
                        -0.868219346841726,
                        27.59209969944671,
                        20.154067550477894,
                        -43.48988418106996
                    },
                    {
                        0.47766253643826434,
                        0,
                        0,
                        -2.4881146199716677,
                        -0.590290826836843,
                        21.230051448181193,
                        15.279233632882423,
                        -33.28821096898486,
                        -0.020331201708508627
                    },
                    {
                        -0.9371424300859873,
                        0,
                        0,
                        5.186372428844064,
                        1.0914373489967295,
                        -8.149787010746927,
                        -18.52006565999696,
                        22.739487099350505,
                        2.4936055526796523,
                        -3.0467644718982196
                    },
                    {
                        2.273310147516538,
                        0,
                        0,
                        -10.53449546673725,
                        -2.0008720582248625,
                        -17.9589318631188,
                        27.94888452941996,
                        -2.8589982771350235,
                        -8.87285693353063,
                        12.360567175794303,
                        0.6433927460157636
                    },
                    {
                        0.054293734116568765,
                        0,
                        0,
                        0,
                        0,
                        4.450312892752409,
                        1.8915178993145003,
                        -5.801203960010585,
                        0.3111643669578199,
                        -0.1521609496625161,
                        0.20136540080403034,
                        0.04471061572777259
                    }
                },
                new double[][] {
                    {
                        0.01312004499419488,
                        0,
                        0,
                        0,
                        0,
                        -1.2251564463762044,
                        -0.4957589496572502,
                        1.6643771824549864,
                        -0.35032884874997366,
                        0.3341791187130175,
                        0.08192320648511571,
                        -0.022355307863886294
                    },
                    {
                        -0.18980075407240762,
                        0,
                        0,
                        0,
                        0,
                        4.450312892752409,
                        1.8915178993145003,
                        -5.801203960010585,
                        -0.4226823213237919,
                        -0.1521609496625161,
                        0.20136540080403034,
                        0.02265179219836082
                    }
                },
                8);
    }
}
