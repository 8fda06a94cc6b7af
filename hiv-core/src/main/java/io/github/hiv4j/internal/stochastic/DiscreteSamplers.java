package io.github.hiv4j.internal.stochastic;

import io.github.hiv4j.internal.graph.Elementary;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * Binomial and Poisson draws whose parameters change with every call: by inversion for small means, and otherwise by
 * Hoermann's (1993) transformed rejection. Counts are whole numbers held as doubles.
 */
final class DiscreteSamplers {
    private static final double SMALL_MEAN = 10;

    private DiscreteSamplers() {}

    static double binomial(UniformRandomProvider random, double trials, double chance) {
        if (trials <= 0 || chance <= 0) {
            return 0;
        }
        if (chance > 0.5) {
            return trials - binomial(random, trials, 1 - chance);
        }
        if (trials * chance >= SMALL_MEAN) {
            return largeBinomial(random, trials, chance);
        }
        double left = random.nextDouble();
        if (left < 1 - trials * chance) {
            return 0;
        }
        double odds = chance / (1 - chance);
        double mass = Elementary.exp(trials * Elementary.log1p(-chance));
        double count = 0;
        while (left > mass && count < trials && mass > 0) {
            left -= mass;
            mass *= odds * (trials - count) / (count + 1);
            count++;
        }
        // Rounding can leave a sliver beyond the last count.
        return mass > 0 ? count : binomial(random, trials, chance);
    }

    static double poisson(UniformRandomProvider random, double mean) {
        if (mean <= 0) {
            return 0;
        }
        if (mean >= SMALL_MEAN) {
            return largePoisson(random, mean);
        }
        double left = random.nextDouble();
        if (left < 1 - mean) {
            return 0;
        }
        double mass = Elementary.exp(-mean);
        double count = 0;
        while (left > mass && mass > 0) {
            left -= mass;
            count++;
            mass *= mean / count;
        }
        return mass > 0 ? count : poisson(random, mean);
    }

    private static double largeBinomial(UniformRandomProvider random, double trials, double chance) {
        double spread = Math.sqrt(trials * chance * (1 - chance));
        double b = 1.15 + 2.53 * spread;
        double a = -0.0873 + 0.0248 * b + 0.01 * chance;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double edge = 0.5 - Math.abs(u);
            double count = Math.floor((2 * a / edge + b) * u + trials * chance + 0.5);
            if (!(count >= 0 && count <= trials)) {
                continue;
            }
            if (edge >= 0.07 && v <= 0.92 - 4.2 / b) {
                return count;
            }
            double mode = Math.floor((trials + 1) * chance);
            double logRatio = logFactorialRatio(mode, count)
                    + logFactorialRatio(trials - mode, trials - count)
                    + (count - mode) * FastMath.log(chance / (1 - chance));
            if (FastMath.log(v * (2.83 + 5.1 / b) * spread / (a / (edge * edge) + b)) <= logRatio) {
                return count;
            }
        }
    }

    private static double largePoisson(UniformRandomProvider random, double mean) {
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double edge = 0.5 - Math.abs(u);
            double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
                return count;
            }
            if (count >= 0
                    && (edge >= 0.013 || v <= edge)
                    && FastMath.log(v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b))
                            <= count * FastMath.log(mean) - mean - Gamma.logGamma(count + 1)) {
                return count;
            }
        }
    }

    /** ln(a! / b!), by Stirling's series where it holds, which keeps its digits when both are huge. */
    private static double logFactorialRatio(double a, double b) {
        if (Math.min(a, b) < SMALL_MEAN) {
            return Gamma.logGamma(a + 1) - Gamma.logGamma(b + 1);
        }
        return (a + 0.5) * Elementary.log1p((a - b) / b) + (a - b) * (FastMath.log(b) - 1) + stirling(a) - stirling(b);
    }

    private static double stirling(double n) {
        double inverseSquare = 1 / (n * n);
        return (1.0 / 12 - (1.0 / 360 - inverseSquare / 1260) * inverseSquare) / n;
    }
}
