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

    public static double divide(double a, double b) {
        return a / b;
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static double power(double a, double b) {
        return StrictMath.pow(a, b);
    }

    public static double sqrt(double x) {
        return Math.sqrt(x);
    }

    public static double floor(double x) {
        return Math.floor(x);
    }

    public static double atLeast(double a, double b) {
        return a >= b ? 1 : a < b ? 0 : Double.NaN;
    }

    public static double choose(double condition, double ifSo, double otherwise) {
        return Double.isNaN(condition) ? condition : condition != 0 ? ifSo : otherwise;
    }

    public static double log(double x) {
        return StrictMath.log(x);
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
