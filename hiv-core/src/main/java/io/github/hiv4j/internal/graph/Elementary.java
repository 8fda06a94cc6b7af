package io.github.hiv4j.internal.graph;

/** Functions that give the same bits on every machine, in one lane or in many. */
public final class Elementary {
    private Elementary() {}

    // The tiny term changes no ordinary number, and spares the lanes a branch.
    public static double ratio(double a, double b) {
        return a / (b + Double.MIN_NORMAL);
    }

    public static double inverse(double a) {
        return a / (a * a + Double.MIN_NORMAL);
    }

    public static double exp(double x) {
        return StrictMath.exp(x);
    }

    public static double expm1(double x) {
        return StrictMath.expm1(x);
    }

    public static double log1p(double x) {
        return StrictMath.log1p(x);
    }
}
