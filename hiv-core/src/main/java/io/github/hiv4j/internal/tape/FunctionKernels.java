package io.github.hiv4j.internal.tape;

import static io.github.hiv4j.internal.tape.Machine.LANES;

import io.github.hiv4j.internal.graph.Elementary;
import io.github.hiv4j.internal.graph.Op;

/** Operations other than sums, over lanes. The result is never one of the arguments. */
final class FunctionKernels {
    private FunctionKernels() {}

    /** Loops that vectorise take every lane, and others only those in use. */
    static void apply(Op op, double[] out, double[] a, double[] b, double[] c, int used) {
        switch (op) {
            case DIVIDE -> divide(out, a, b);
            case RATIO -> ratio(out, a, b);
            case INVERSE -> inverse(out, a);
            case MIN -> min(out, a, b);
            case MAX -> max(out, a, b);
            case SQRT -> sqrt(out, a);
            case EXPM1 -> {
                expm1Series(out, a);
                mendFar(op, out, a, Elementary.EXPM1_REACH, used);
            }
            case LOG1P -> {
                log1pSeries(out, a);
                mendFar(op, out, a, Elementary.LOG1P_REACH, used);
            }
            default -> {
                for (int i = 0; i < used; i++) {
                    out[i] = op.apply(a[i], b[i], c[i]);
                }
            }
        }
    }

    private static void mendFar(Op op, double[] out, double[] a, double reach, int used) {
        for (int i = 0; i < used; i++) {
            if (Math.abs(a[i]) > reach) {
                out[i] = op.apply(a[i], 0, 0);
            }
        }
    }

    private static void expm1Series(double[] out, double[] a) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Elementary.expm1Series(a[i]);
        }
    }

    private static void log1pSeries(double[] out, double[] a) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Elementary.log1pSeries(a[i]);
        }
    }

    private static void divide(double[] out, double[] a, double[] b) {
        for (int i = 0; i < LANES; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void ratio(double[] out, double[] a, double[] b) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Elementary.ratio(a[i], b[i]);
        }
    }

    private static void inverse(double[] out, double[] a) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Elementary.inverse(a[i]);
        }
    }

    private static void min(double[] out, double[] a, double[] b) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] out, double[] a, double[] b) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void sqrt(double[] out, double[] a) {
        for (int i = 0; i < LANES; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }
}
