package io.github.hiv4j.agent.state;

import io.github.hiv4j.random.RandomStreams;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One step's random numbers. They start afresh at each tick from the seed, the run, the step's name and the tick, so
 * they need no saving, and what one step draws never shifts another's.
 */
public final class Draws implements UniformRandomProvider {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;
    private static final double SMALL_MEAN = 30;

    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
    private final long origin;
    private long state;

    /** The stream of one purpose in one run, at tick 0. */
    public Draws(long seed, long run, String purpose) {
        origin = RandomStreams.of(seed, run, purpose).nextLong();
        moveTo(0);
    }

    /** Starts the numbers of a tick. The engine does this before each step. */
    public void moveTo(int tick) {
        state = mix(origin + mix(tick * GOLDEN));
    }

    // SplitMix64 (Steele, Lea and Flood 2014), whose state is one word and so costs nothing to restart.
    @Override
    public long nextLong() {
        state += GOLDEN;
        return mix(state);
    }

    /** Whether an event of this probability happens. */
    public boolean chance(double probability) {
        return nextDouble() < probability;
    }

    /** A whole number from 0 to below a positive count, even to within 2<sup>-63</sup> of a chance. */
    public int below(int count) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * count);
    }

    /** A waiting time with mean 1. */
    public double exponential() {
        return exponential.sample();
    }

    /** A Poisson count. */
    public int poisson(double mean) {
        if (mean > SMALL_MEAN) {
            return PoissonSampler.of(this, mean).sample();
        }
        int count = 0;
        for (double sum = exponential(); sum < mean; sum += exponential()) {
            count++;
        }
        return count;
    }

    /**
     * How many trials fail before one succeeds, when each succeeds with probability 1 - exp(-hazard). Skipping that
     * many makes a rare event cost only when it happens. The answer is at most 2<sup>30</sup>.
     */
    public int skip(double hazard) {
        return hazard > 0 ? (int) Math.min(exponential() / hazard, 1 << 30) : 1 << 30;
    }

    /** The random bits at a place in the sequence that a key starts, for draws that are made only when needed. */
    public static long bitsAt(long key, long place) {
        return mix(key + place * GOLDEN);
    }

    private static long mix(long value) {
        long x = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
    }
}
