package io.github.hiv4j.random;

import io.github.hiv4j.input.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.hipparchus.util.FastMath;

/** The ways to declare a distribution. A family's name in text is its name here, in lower case. */
enum Family {
    UNIFORM("lower, upper", "finite bounds, with the lower below the upper"),
    NORMAL("mean, sd", "a finite mean and a standard deviation above 0"),
    NORMAL_INTERVAL("mean, lower, upper", "a mean inside its interval"),
    LOGNORMAL("mean of log, sd of log", "a finite mean and a standard deviation above 0"),
    LOGNORMAL_INTERVAL("mean, lower, upper", "a mean inside an interval that does not go below 0"),
    RATIO_OF_PROPORTIONS("p1, n1, p2, n2", "proportions between 0 and 1, and sample sizes above 0"),
    BETA("alpha, beta", "two shapes above 0 and at most 1e12"),
    BETA_PROPORTION("p, n", "a proportion between 0 and 1, and a sample size above 0 and at most 1e12"),
    BETA_INTERVAL("mean, lower, upper", "a mean inside an interval that lies within 0 to 1"),
    GAMMA("shape, scale", "a shape above 0 and at most 1e12, and a scale above 0"),
    GAMMA_MEAN_VARIANCE("mean, variance", "a mean above 0, and a variance of at least 1e-12 times its square"),
    GAMMA_INTERVAL("mean, lower, upper", "a mean inside an interval that does not go below 0");

    private static final double Z_975 = 1.959963984540054;
    private static final double MOST_SHAPE = 1e12;

    private final String arguments;
    private final String needs;

    Family(String arguments, String needs) {
        this.arguments = arguments;
        this.needs = needs;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Distribution of(double... x) {
        String text = label() + "(" + DistributionText.join(x) + ")";
        if (x.length != arguments.split(",", -1).length) {
            throw new BadInputException(text + " has " + x.length + " numbers. Write " + label() + "(" + arguments
                    + "), with decimal points.");
        }
        if (!Arrays.stream(x).allMatch(Double::isFinite) || !allows(x)) {
            throw new BadInputException(text + " needs " + needs + ".");
        }
        return new Distribution(text, law(text, x));
    }

    private boolean allows(double[] x) {
        return switch (this) {
            case UNIFORM -> x[0] < x[1] && Double.isFinite(x[1] - x[0]);
            case NORMAL, LOGNORMAL -> x[1] > 0;
            case NORMAL_INTERVAL -> x[1] < x[0] && x[0] < x[2];
            case LOGNORMAL_INTERVAL, GAMMA_INTERVAL -> x[1] >= 0 && x[1] < x[0] && x[0] < x[2];
            case BETA_INTERVAL -> x[1] >= 0 && x[1] < x[0] && x[0] < x[2] && x[2] <= 1;
            case RATIO_OF_PROPORTIONS -> isShare(x[0]) && x[1] > 0 && isShare(x[2]) && x[3] > 0;
            case BETA -> isShape(x[0]) && isShape(x[1]);
            case BETA_PROPORTION -> isShare(x[0]) && isShape(x[1]);
            case GAMMA -> isShape(x[0]) && x[1] > 0;
            case GAMMA_MEAN_VARIANCE -> x[0] > 0 && isShape(x[0] * x[0] / x[1]);
        };
    }

    private static boolean isShare(double value) {
        return value > 0 && value < 1;
    }

    private static boolean isShape(double value) {
        return value > 0 && value <= MOST_SHAPE;
    }

    private Law law(String text, double[] x) {
        double mean = x[0];
        return switch (this) {
            case UNIFORM -> new Uniform(x[0], x[1]);
            case NORMAL -> new Normal(mean, x[1]);
            case NORMAL_INTERVAL -> new Normal(mean, (x[2] - x[1]) / (2 * Z_975));
            case LOGNORMAL -> new LogNormal(new Normal(x[0], x[1]));
            case LOGNORMAL_INTERVAL ->
                matchWidth(text, x, sd -> {
                    double variance = FastMath.log1p(sd * sd / (mean * mean));
                    return new LogNormal(new Normal(FastMath.log(mean) - variance / 2, Math.sqrt(variance)));
                });
            case RATIO_OF_PROPORTIONS ->
                new LogNormal(new Normal(
                        FastMath.log(x[0] / x[2]), Math.sqrt((1 / x[0] - 1) / x[1] + (1 / x[2] - 1) / x[3])));
            case BETA -> new BetaLaw(x[0], x[1]);
            case BETA_PROPORTION -> proportion(mean, x[1]);
            case BETA_INTERVAL -> matchWidth(text, x, sd -> proportion(mean, mean * (1 - mean) / (sd * sd)));
            case GAMMA -> new GammaLaw(x[0], x[1]);
            case GAMMA_MEAN_VARIANCE -> gamma(mean, x[1]);
            case GAMMA_INTERVAL -> matchWidth(text, x, sd -> gamma(mean, sd * sd));
        };
    }

    private static Law proportion(double mean, double size) {
        return new BetaLaw(mean * size, (1 - mean) * size);
    }

    private static Law gamma(double mean, double variance) {
        return new GammaLaw(mean * mean / variance, variance / mean);
    }

    /** The least spread that is wide enough: past some point, more spread at one mean narrows the interval again. */
    private static Law matchWidth(String text, double[] x, DoubleFunction<Law> bySpread) {
        double width = x[2] - x[1];
        if (width < 1e-5 * x[0]) {
            throw new BadInputException(text + " has almost no width. Fix the value, or use normal_interval.");
        }
        double low = Math.min(width, x[0]) / 8;
        double high = low;
        while (width(bySpread.apply(high)) < width) {
            low = high;
            high *= 1.25;
            if (high > 10 * width) {
                throw new BadInputException(text + " does not exist: no distribution of this family with that mean"
                        + " has so wide an interval. Check the numbers, or choose another family.");
            }
        }
        for (int i = 0; i < 36; i++) {
            double middle = (low + high) / 2;
            if (width(bySpread.apply(middle)) < width) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return bySpread.apply(high);
    }

    private static double width(Law law) {
        return law.quantile(0.975, 0.025) - law.quantile(0.025, 0.975);
    }
}
