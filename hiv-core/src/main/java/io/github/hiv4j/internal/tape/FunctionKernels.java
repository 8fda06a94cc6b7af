package io.github.hiv4j.internal.tape;

import io.github.hiv4j.internal.graph.Elementary;
import io.github.hiv4j.internal.graph.Op;

/** Operations other than sums, over lanes. */
final class FunctionKernels {
    private FunctionKernels() {}

    static void apply(Op op, double[] out, double[] a, double[] b, double[] c, int n) {
        switch (op) {
            case DIVIDE -> divide(out, a, b, n);
            case RATIO -> ratio(out, a, b, n);
            case INVERSE -> inverse(out, a, n);
            case MIN -> min(out, a, b, n);
            case MAX -> max(out, a, b, n);
            case SQRT -> sqrt(out, a, n);
            default -> {
                for (int i = 0; i < n; i++) {
                    out[i] = op.apply(a[i], b[i], c[i]);
                }
            }
        }
    }

    private static void divide(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void ratio(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Elementary.ratio(a[i], b[i]);
        }
    }

    private static void inverse(double[] out, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Elementary.inverse(a[i]);
        }
    }

    private static void min(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void sqrt(double[] out, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }
}
