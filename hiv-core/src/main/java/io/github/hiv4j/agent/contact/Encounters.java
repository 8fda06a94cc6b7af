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
    private static final double MOST_ACTS = 500;
    private static final double LOG2_E = 1.4426950408889636;

    private final World world;
    private final Ties ties;
    private final Ages ages;
    private final Hiv hiv;
    private final double[] actRange = new double[2];
    private final double[] condomRange = new double[2];
    /** Null where each tie has one act. */
    private final @Nullable Predictor acts;
    /** Null where no condom is used. */
    private @Nullable Predictor condoms;
    /** For each tie: the least and the most chance of a condomless act, and the most mean acts. */
    private float[] bounds = {};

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
        if (isIdle(tie)) {
            return 0;
        }
        double tail = tail(condomlessKey, tie);
        return acts == null ? (tail <= bareShare(tie) ? 1 : 0) : poisson(meanActs(acts.of(tie)) * bareShare(tie), tail);
    }

    /** How many acts of a tie had a condom. */
    public int withCondom(int tie) {
        if (isIdle(tie)) {
            return 0;
        }
        return acts == null
                ? 1 - condomless(tie)
                : poisson(meanActs(acts.of(tie)) * (1 - bareShare(tie)), tail(protectedKey, tie));
    }

    /** Puts the ties that had a condomless act in an array with room for every tie, and says how many there are. */
    public int listCondomless(int[] found) {
        int count = 0;
        int size = ties.size();
        for (int tie = 0; tie < size; tie++) {
            double tail = tail(condomlessKey, tie);
            boolean any;
            if (acts == null) {
                any = tail <= bareShare(tie);
            } else {
                int at = boundsOf(tie, acts);
                double least = bounds[at];
                any = tail <= least;
                // One test of a product, not two of which the first is a coin toss, spares the processor a guess.
                if ((tail - least) * (bounds[at + 1] - tail) >= 0) {
                    any = tail <= 1 - Math.exp(-meanActs(acts.of(tie)) * bareShare(tie));
                }
            }
            found[count] = tie;
            count += any ? 1 : 0;
        }
        int active = 0;
        for (int i = 0; i < count; i++) {
            found[active] = found[i];
            active += isIdle(found[i]) ? 0 : 1;
        }
        return active;
    }

    /** A number that a tie's acts do not exceed, which costs far less than they do. */
    double mostActs(int tie) {
        if (acts == null) {
            return 1;
        }
        // P(N >= n) <= exp(mean) / 2^n, so a count whose tail is at least 2^-k is at most mean / ln 2 + k.
        int at = boundsOf(tie, acts);
        return LOG2_E * bounds[at + 2]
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

    private int boundsOf(int tie, Predictor rate) {
        if (ties.stamp(tie) < freshSince) {
            renewBounds(tie, rate);
        }
        return 3 * tie;
    }

    private void renewBounds(int tie, Predictor rate) {
        if (bounds.length < 3 * ties.size()) {
            bounds = Arrays.copyOf(bounds, 4 * ties.size());
        }
        rate.bound(tie, horizon, actRange);
        Arrays.fill(condomRange, Double.NEGATIVE_INFINITY);
        if (condoms != null) {
            condoms.bound(tie, horizon, condomRange);
        }
        double most = Math.exp(actRange[1]) / world.ticksPerYear();
        double least = Math.exp(actRange[0]) / world.ticksPerYear();
        bounds[3 * tie] = (float) (1 - Math.exp(-least / (1 + Math.exp(condomRange[1]))) - SLACK);
        bounds[3 * tie + 1] = (float) (1 - Math.exp(-most / (1 + Math.exp(condomRange[0]))) + SLACK);
        bounds[3 * tie + 2] = (float) (most * (1 + SLACK));
        ties.stamp(tie, world.tick());
    }

    private boolean isIdle(int tie) {
        return isTooIll(ties.first(tie)) || isTooIll(ties.second(tie));
    }

    private boolean isTooIll(int person) {
        return hiv.stage().is(person, HivStage.AIDS) && hiv.viralLoad().get(person) >= tooIllLoad;
    }

    private double bareShare(int tie) {
        return condoms == null ? 1 : 1 / (1 + Math.exp(condoms.of(tie)));
    }

    private double meanActs(double logPerYear) {
        double mean = Math.exp(logPerYear) / world.ticksPerYear();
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
