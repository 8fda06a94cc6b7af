package io.github.hiv4j.calibrate.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/** Importance weights that sum to 1. */
public final class ImportanceWeights {
    private final double[] shares;
    private final double logTotal;

    public ImportanceWeights(double[] logWeights) {
        double most = Arrays.stream(logWeights).max().orElseThrow();
        double[] scaled =
                Arrays.stream(logWeights).map(log -> FastMath.exp(log - most)).toArray();
        double total = sum(scaled);
        shares = Arrays.stream(scaled).map(weight -> weight / total).toArray();
        logTotal = most + FastMath.log(total);
    }

    /** A plain sum: a stream's is compensated in ways that differ between Java versions. */
    public static double sum(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum);
    }

    /** The log of the sum of two numbers, from their logs. */
    public static double logSum(double first, double second) {
        double most = Math.max(first, second);
        double gap = Math.min(first, second) - most;
        return gap > -40 ? most + FastMath.log1p(FastMath.exp(gap)) : most;
    }

    public double share(int index) {
        return shares[index];
    }

    public double logTotal() {
        return logTotal;
    }

    /** The weights raised to the highest power, up to 1, that leaves this effective size. Needs that many of them. */
    public static ImportanceWeights flattened(double[] logWeights, double effectiveSize) {
        // The power may be tiny, so halve the range of its log.
        double low = -40;
        double high = 0;
        for (int i = 0; i < 12; i++) {
            double middle = (low + high) / 2;
            if (raised(logWeights, FastMath.exp(middle)).effectiveSize() >= effectiveSize) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return raised(logWeights, FastMath.exp(low));
    }

    private static ImportanceWeights raised(double[] logWeights, double power) {
        return new ImportanceWeights(
                Arrays.stream(logWeights).map(log -> log * power).toArray());
    }

    public int heaviest() {
        return IntStream.range(0, shares.length).reduce(0, (best, i) -> shares[i] > shares[best] ? i : best);
    }

    public double effectiveSize() {
        return 1 / sum(Arrays.stream(shares).map(share -> share * share).toArray());
    }

    /** How many different points so many independent draws by weight would hold, on average. */
    public double expectedDistinct(int draws) {
        return sum(Arrays.stream(shares)
                .map(share -> -FastMath.expm1(draws * FastMath.log1p(-share)))
                .toArray());
    }

    /** Systematic resampling, which adds less noise than independent draws, in a random order. */
    public int[] resample(int count, UniformRandomProvider random) {
        int[] chosen = new int[count];
        double offset = UnitPoints.share(random);
        int last = IntStream.range(0, shares.length)
                .filter(i -> shares[i] > 0)
                .max()
                .orElseThrow();
        int at = 0;
        double reached = shares[0];
        for (int i = 0; i < count; i++) {
            while (reached < (i + offset) / count && at < last) {
                reached += shares[++at];
            }
            int place = random.nextInt(i + 1);
            chosen[i] = chosen[place];
            chosen[place] = at;
        }
        return chosen;
    }
}
