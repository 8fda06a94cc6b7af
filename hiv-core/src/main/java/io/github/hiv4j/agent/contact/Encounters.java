package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.HivStage;
import io.github.hiv4j.agent.demography.Ages;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.TickSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * This tick's acts in the ties of one layer, after the steps {@link Acts} and {@link Condoms}.
 *
 * <p>Nothing is drawn until it is asked for. A tie's counts come from random bits that depend only on the tick and its
 * two people, so every step gets the same answer, in any order. Most questions are settled by bounds on the tie's rates
 * that hold for months; the bounds change no answer.
 */
public final class Encounters {
    private static final double HORIZON_YEARS = 0.75;
    private static final double SLACK = 1e-6;
    private static final int CHANCE_BITS = 30;
    private static final double MOST_ACTS = 500;
    private static final double LOG2_E = 1.4426950408889636;

    private final World world;
    private final Ties ties;
    private final Ages ages;
    private final Hiv hiv;
    private final TickSamples samples;
    private final double[] actRange = new double[2];
    private final double[] condomRange = new double[2];
    /** Null where each tie has one act. */
    private final @Nullable Predictor acts;
    /** Null where no condom is used. */
    private @Nullable Predictor condoms;
    // For each tie, bounds on the chance of a condomless act, as whole numbers, and on the mean number of acts.
    private int[] leastChance = {};
    private int[] mostChance = {};
    private float[] mostMean = {};

    private long protectedKey;
    private long condomlessKey;
    private double tooIllLoad;
    private int horizon;
    private int freshSince;
    private double ageingPerTick;

    Encounters(World world, Ties ties, @Nullable Regression logActsPerYear) {
        this.world = world;
        this.ties = ties;
        ages = Ages.in(world);
        hiv = Hiv.in(world);
        samples = world.shared(TickSamples.class, unused -> new TickSamples());
        acts = logActsPerYear == null ? null : new Predictor(world, ties, logActsPerYear);
    }

    /** The layers in which an earlier {@link Acts} step makes acts. Ask while binding. */
    public static List<Encounters> in(World world) {
        List<Encounters> layers = world.shared(Layers.class, unused -> new Layers()).all;
        if (layers.isEmpty()) {
            throw new BadInputException("A step needs acts, but no step before it makes any. Put Acts first.");
        }
        return List.copyOf(layers);
    }

    /** The layers of one world. */
    static final class Layers {
        final List<Encounters> all = new ArrayList<>();
    }

    /** The layer's ties. */
    public Ties ties() {
        return ties;
    }

    /** How many acts of a tie had no condom. */
    public int condomless(int tie) {
        return (int) counts(tie);
    }

    /** How many acts of a tie had a condom. */
    public int withCondom(int tie) {
        return (int) (counts(tie) >> 32);
    }

    /** Both counts: those with a condom in the upper half. */
    long counts(int tie) {
        if (isIdle(tie)) {
            return 0;
        }
        double bare = bareShare(tie);
        if (acts == null) {
            return tail(condomlessKey, tie) <= bare ? 1 : 1L << 32;
        }
        double mean = meanActs(tie, acts);
        long covered = poisson(mean * (1 - bare), tail(protectedKey, tie));
        return covered << 32 | poisson(mean * bare, tail(condomlessKey, tie));
    }

    /** Puts the ties that had a condomless act in an array with room for every tie, and says how many there are. */
    public int listCondomless(int[] found) {
        int count = 0;
        for (int first = 0; first < ties.size(); first += Long.SIZE) {
            int length = Math.min(Long.SIZE, ties.size() - first);
            long some = acts == null ? bareActs(first, length) : anyBareActs(first, length, acts);
            for (; some != 0; some &= some - 1) {
                int tie = first + Long.numberOfTrailingZeros(some);
                if (!isIdle(tie)) {
                    found[count++] = tie;
                }
            }
        }
        return count;
    }

    // These two give a bit for each of up to 64 ties, since a branch for each would be a coin toss.
    private long bareActs(int first, int length) {
        long some = 0;
        for (int i = 0; i < length; i++) {
            some |= (~Double.doubleToRawLongBits(bareShare(first + i) - tail(condomlessKey, first + i)) >>> 63) << i;
        }
        return some;
    }

    private long anyBareActs(int first, int length, Predictor rate) {
        for (int i = 0; i < length; i++) {
            freshen(first + i, rate);
        }
        long sure = 0;
        long possible = 0;
        for (int tie = first + length - 1; tie >= first; tie--) {
            long draw = bits(condomlessKey, tie) >>> (Long.SIZE - CHANCE_BITS);
            sure = 2 * sure + ((draw - leastChance[tie]) >>> 63);
            possible = 2 * possible + ((draw - mostChance[tie]) >>> 63);
        }
        for (long open = possible & ~sure; open != 0; open &= open - 1) {
            sure |= hasCondomless(first + Long.numberOfTrailingZeros(open), rate) ? Long.lowestOneBit(open) : 0;
        }
        return sure;
    }

    private boolean hasCondomless(int tie, Predictor rate) {
        return tail(condomlessKey, tie) <= 1 - Math.exp(-meanActs(tie, rate) * bareShare(tie));
    }

    /** A number that a tie's acts do not exceed, which costs far less than they do. */
    double mostActs(int tie) {
        if (acts == null) {
            return 1;
        }
        // P(N >= n) <= exp(mean) / 2^n, so a count whose tail is at least 2^-k is at most mean / ln 2 + k.
        freshen(tie, acts);
        return LOG2_E * mostMean[tie]
                + Long.numberOfLeadingZeros(bits(protectedKey, tie))
                + Long.numberOfLeadingZeros(bits(condomlessKey, tie))
                + 2;
    }

    void useCondoms(Regression logOdds) {
        condoms = new Predictor(world, ties, logOdds);
    }

    void drawActs(Draws random, double noActsFromLoad) {
        protectedKey = random.nextLong();
        condomlessKey = random.nextLong();
        tooIllLoad = noActsFromLoad;
        // Ages can be foreseen only while the ready step moves them at a steady pace.
        horizon = Double.isNaN(ages.perTick()) ? 0 : (int) (HORIZON_YEARS * world.ticksPerYear());
        freshSince = ages.perTick() == ageingPerTick ? Math.max(freshSince, world.tick() - horizon) : world.tick();
        ageingPerTick = ages.perTick();
        refresh(acts);
    }

    void drawCondoms(Draws random) {
        condomlessKey = random.nextLong();
        refresh(condoms);
    }

    private void refresh(@Nullable Predictor predictor) {
        if (predictor != null && predictor.refresh(this::forget)) {
            freshSince = world.tick();
        }
    }

    private void forget(int person) {
        for (int i = 0; i < ties.degree(person); i++) {
            ties.stamp(ties.tieOf(person, i), Attribute.NEVER);
        }
    }

    private void freshen(int tie, Predictor rate) {
        if (ties.stamp(tie) < freshSince) {
            renewBounds(tie, rate);
        }
    }

    private void renewBounds(int tie, Predictor rate) {
        if (mostMean.length < ties.size()) {
            mostMean = Arrays.copyOf(mostMean, ties.size() + ties.size() / 4);
            leastChance = Arrays.copyOf(leastChance, mostMean.length);
            mostChance = Arrays.copyOf(mostChance, mostMean.length);
        }
        rate.bound(tie, horizon, actRange);
        Arrays.fill(condomRange, Double.NEGATIVE_INFINITY);
        if (condoms != null) {
            condoms.bound(tie, horizon, condomRange);
        }
        double most = Math.exp(actRange[1]) / world.ticksPerYear();
        double least = Math.exp(actRange[0]) / world.ticksPerYear();
        double unit = 1 << CHANCE_BITS;
        leastChance[tie] = (int) (unit * (1 - Math.exp(-least / (1 + Math.exp(condomRange[1]))) - SLACK));
        mostChance[tie] = (int) (unit * (1 - Math.exp(-most / (1 + Math.exp(condomRange[0]))) + SLACK));
        mostMean[tie] = (float) (most * (1 + SLACK));
        if (most > MOST_ACTS) {
            // Rates this wild may have overflowed, so the exact sum decides, or refuses them.
            leastChance[tie] = 0;
            mostChance[tie] = 1 << CHANCE_BITS;
        }
        ties.stamp(tie, world.tick());
    }

    private boolean isIdle(int tie) {
        return isTooIll(ties.first(tie)) || isTooIll(ties.second(tie));
    }

    private boolean isTooIll(int person) {
        return hiv.stage().is(person, HivStage.AIDS) && hiv.viralLoad().get(person) >= tooIllLoad;
    }

    /** A tie's acts a year, with or without a condom, at a sample of the tick. */
    double actsAt(int tie, int sample, boolean withCondom) {
        double bare = bareShareAt(tie, sample);
        return actsAt(tie, sample) * (withCondom ? 1 - bare : bare);
    }

    private double actsAt(int tie, int sample) {
        return acts == null ? world.ticksPerYear() : Math.exp(acts.of(tie, sample));
    }

    private double bareShareAt(int tie, int sample) {
        return condoms == null ? 1 : 1 / (1 + Math.exp(condoms.of(tie, sample)));
    }

    private double bareShare(int tie) {
        if (condoms == null || condoms.isConstantInTick()) {
            return bareShareAt(tie, 0);
        }
        double all = 0;
        double bare = 0;
        for (int sample = 0; sample < samples.count(); sample++) {
            double count = samples.weight(sample) * actsAt(tie, sample);
            all += count;
            bare += count * bareShareAt(tie, sample);
        }
        return all > 0 ? bare / all : 1;
    }

    private double meanActs(int tie, Predictor rate) {
        double perYear = rate.isConstantInTick() ? actsAt(tie, 0) : 0;
        for (int sample = 0; !rate.isConstantInTick() && sample < samples.count(); sample++) {
            perYear += samples.weight(sample) * actsAt(tie, sample);
        }
        double mean = perYear / world.ticksPerYear();
        if (mean > MOST_ACTS) {
            throw new BadInputException("A tie in '" + ties.name() + "' has a mean of " + Problems.show(mean)
                    + " acts in a tick. The limit is " + Problems.show(MOST_ACTS)
                    + "; check that the regression gives the logarithm of acts a year.");
        }
        return mean;
    }

    long bits(long key, int tie) {
        return Draws.bitsAt(key, (long) ties.first(tie) << 32 | ties.second(tie));
    }

    /** A uniform number above 0 and up to 1. */
    double tail(long key, int tie) {
        return ((bits(key, tie) >>> 11) + 1) * 0x1p-53;
    }

    /** The greatest count whose upper tail is at least {@code tail}. */
    private static int poisson(double mean, double tail) {
        double mass = Math.exp(-mean);
        int count = 0;
        for (double above = 1 - mass; above >= tail && mass > 0; above -= mass) {
            count++;
            mass *= mean / count;
        }
        return count;
    }
}
