package io.github.hiv4j.calibrate.internal.math;

import io.github.hiv4j.random.RandomStreams;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.random.SobolSequenceGenerator;

/** The points of a design in the unit cube. Any one can be made alone, so a design of any size takes no memory. */
public final class UnitPoints implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SOBOL_BITS = 31;
    private static final int ROUNDS = 8;

    /** The designs. */
    public enum Kind {
        RANDOM,
        LATIN_HYPERCUBE,
        SOBOL
    }

    private final Kind design;
    private final int count;
    private final long[] keys;
    private final long[][] directions;

    public UnitPoints(Kind design, int count, int dimensions, long seed) {
        this.design = design;
        this.count = count;
        keys = RandomStreams.of(seed, 0, "design").longs(dimensions).toArray();
        directions = new long[design == Kind.SOBOL && dimensions > 0 ? SOBOL_BITS : 0][];
        if (directions.length > 0) {
            SobolSequenceGenerator sobol = new SobolSequenceGenerator(dimensions);
            // In Gray code order, point 2^(k + 1) - 1 is the k-th direction number alone.
            Arrays.setAll(
                    directions,
                    bit -> Arrays.stream(sobol.skipTo((int) ((2L << bit) - 1)))
                            .mapToLong(share -> (long) (share * 0x1p52))
                            .toArray());
        }
    }

    /** A number between 0 and 1 that is never either. */
    public static double share(UniformRandomProvider random) {
        return share(random.nextLong() >>> 12);
    }

    private static double share(long bits) {
        return (bits + 0.5) * 0x1p-52;
    }

    public double coordinate(long index, int dimension, UniformRandomProvider random) {
        return switch (design) {
            case RANDOM -> share(random);
            case LATIN_HYPERCUBE ->
                Math.min(Math.nextDown(1.0), (stratum(index, keys[dimension]) + share(random)) / count);
            case SOBOL -> {
                long bits = keys[dimension] >>> 12;
                for (long rest = index; rest != 0; rest &= rest - 1) {
                    bits ^= directions[Long.numberOfTrailingZeros(rest)][dimension];
                }
                yield share(bits);
            }
        };
    }

    /** A keyed permutation of the strata: a Feistel network, repeated until it lands in range (Black and Rogaway 2002). */
    private long stratum(long index, long key) {
        int half = Math.max(4, (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(count - 1)) / 2);
        long value = index;
        do {
            long left = value >>> half;
            long right = value & ((1L << half) - 1);
            for (int round = 0; round < ROUNDS; round++) {
                long hash = (key + (right * ROUNDS + round)) * 0x9E3779B97F4A7C15L;
                hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
                long mixed = left ^ (((hash ^ (hash >>> 27)) * 0x94D049BB133111EBL) >>> (Long.SIZE - half));
                left = right;
                right = mixed;
            }
            value = (left << half) | right;
        } while (value >= count);
        return value;
    }
}
