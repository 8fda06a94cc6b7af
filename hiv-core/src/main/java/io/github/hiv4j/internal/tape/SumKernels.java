package io.github.hiv4j.internal.tape;

/**
 * Sums of products over lanes. Each loop counts from 0 with one index for all its arrays, and is short enough to be
 * unrolled: that is what Java 17 vectorises. Longer sums go on from their own output, in the same order.
 */
final class SumKernels {
    private SumKernels() {}

    static void sum(double[][] r, int slot, int[] plain, int[] p, int n) {
        double[] out = r[slot];
        double[] start = plain.length == 0 ? out : plain.length == 1 ? r[plain[0]] : addAll(r, out, plain, n);
        int at = 0;
        if (plain.length == 0) {
            at = Math.min(p.length, 10);
            switch (at / 2) {
                case 1 -> dot(out, r[p[0]], r[p[1]], n);
                case 2 -> dot(out, r[p[0]], r[p[1]], r[p[2]], r[p[3]], n);
                case 3 -> dot(out, r[p[0]], r[p[1]], r[p[2]], r[p[3]], r[p[4]], r[p[5]], n);
                case 4 -> dot(out, r[p[0]], r[p[1]], r[p[2]], r[p[3]], r[p[4]], r[p[5]], r[p[6]], r[p[7]], n);
                default ->
                    dot(
                            out, r[p[0]], r[p[1]], r[p[2]], r[p[3]], r[p[4]], r[p[5]], r[p[6]], r[p[7]], r[p[8]],
                            r[p[9]], n);
            }
        } else if (p.length == 0 && plain.length == 1) {
            System.arraycopy(start, 0, out, 0, n);
        }
        for (; at < p.length; at += 8, start = out) {
            switch ((p.length - at) / 2) {
                case 1 -> more(out, start, r[p[at]], r[p[at + 1]], n);
                case 2 -> more(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], r[p[at + 3]], n);
                case 3 ->
                    more(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], r[p[at + 3]], r[p[at + 4]], r[p[at + 5]], n);
                default ->
                    more(
                            out,
                            start,
                            r[p[at]],
                            r[p[at + 1]],
                            r[p[at + 2]],
                            r[p[at + 3]],
                            r[p[at + 4]],
                            r[p[at + 5]],
                            r[p[at + 6]],
                            r[p[at + 7]],
                            n);
            }
        }
    }

    private static double[] addAll(double[][] r, double[] out, int[] p, int n) {
        double[] start = r[p[0]];
        for (int at = 1; at < p.length; at += 6, start = out) {
            switch (p.length - at) {
                case 1 -> add(out, start, r[p[at]], n);
                case 2 -> add(out, start, r[p[at]], r[p[at + 1]], n);
                case 3 -> add(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], n);
                case 4 -> add(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], r[p[at + 3]], n);
                case 5 -> add(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], r[p[at + 3]], r[p[at + 4]], n);
                default ->
                    add(out, start, r[p[at]], r[p[at + 1]], r[p[at + 2]], r[p[at + 3]], r[p[at + 4]], r[p[at + 5]], n);
            }
        }
        return out;
    }

    private static void dot(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void dot(double[] out, double[] a, double[] b, double[] c, double[] d, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i];
        }
    }

    private static void dot(
            double[] out, double[] a, double[] b, double[] c, double[] d, double[] e, double[] f, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
        }
    }

    private static void dot(
            double[] out,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] e,
            double[] f,
            double[] g,
            double[] h,
            int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i] + e[i] * f[i] + g[i] * h[i];
        }
    }

    private static void dot(
            double[] out,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] e,
            double[] f,
            double[] g,
            double[] h,
            double[] p,
            double[] q,
            int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i] + e[i] * f[i] + g[i] * h[i] + p[i] * q[i];
        }
    }

    private static void more(double[] out, double[] start, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] * b[i];
        }
    }

    private static void more(double[] out, double[] start, double[] a, double[] b, double[] c, double[] d, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] * b[i] + c[i] * d[i];
        }
    }

    private static void more(
            double[] out,
            double[] start,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] e,
            double[] f,
            int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
        }
    }

    private static void more(
            double[] out,
            double[] start,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] e,
            double[] f,
            double[] g,
            double[] h,
            int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] * b[i] + c[i] * d[i] + e[i] * f[i] + g[i] * h[i];
        }
    }

    private static void add(double[] out, double[] start, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i];
        }
    }

    private static void add(double[] out, double[] start, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] + b[i];
        }
    }

    private static void add(double[] out, double[] start, double[] a, double[] b, double[] c, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] + b[i] + c[i];
        }
    }

    private static void add(double[] out, double[] start, double[] a, double[] b, double[] c, double[] d, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] + b[i] + c[i] + d[i];
        }
    }

    private static void add(
            double[] out, double[] start, double[] a, double[] b, double[] c, double[] d, double[] e, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] + b[i] + c[i] + d[i] + e[i];
        }
    }

    private static void add(
            double[] out,
            double[] start,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] e,
            double[] f,
            int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] + b[i] + c[i] + d[i] + e[i] + f[i];
        }
    }
}
