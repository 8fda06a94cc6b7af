package io.github.hiv4j.random;

import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams that depend only on a seed, a run number and a purpose, so threads never change a result. */
public final class RandomStreams {
    /** The seed used when none is given. */
    public static final long DEFAULT_SEED = 1;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private RandomStreams() {}

    /** A new generator, the same for the same arguments and unrelated for any others. It is not thread-safe. */
    public static RestorableUniformRandomProvider of(long seed, long run, String purpose) {
        long name = 0;
        for (int i = 0; i < purpose.length(); i++) {
            name = mix(name + GOLDEN + purpose.charAt(i));
        }
        // Each word takes in all three inputs, and together the words keep all their bits.
        long a = mix(seed + GOLDEN);
        long b = mix(run + a + GOLDEN);
        long c = mix(name + b + GOLDEN);
        return new XoShiRo256PlusPlus(mix(a + c), mix(b + c + GOLDEN), c, mix(c + GOLDEN));
    }

    // The output function of SplitMix64 (Steele, Lea and Flood 2014).
    private static long mix(long value) {
        long x = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
    }
}
