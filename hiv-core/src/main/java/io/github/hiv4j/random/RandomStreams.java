package io.github.hiv4j.random;

import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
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
            name = mix(name + purpose.charAt(i));
        }
        // Each word takes in all three inputs, and together the words keep all their bits.
        long a = mix(seed);
        long b = mix(run + a);
        long c = mix(name + b);
        return new XoShiRo256PlusPlus(mix(a + c - GOLDEN), mix(b + c), c, mix(c));
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
