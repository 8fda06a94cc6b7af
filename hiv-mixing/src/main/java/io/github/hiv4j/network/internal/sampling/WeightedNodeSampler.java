package io.github.hiv4j.network.internal.sampling;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Buckets;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.TieOdds;
import java.util.Arrays;

/**
 * The people who can take another tie, by group and within it by weight, so that one is picked in constant time. Totals
 * are worked out from whole counts, so no rounding builds up and a restored run has the same ones.
 */
final class WeightedNodeSampler {
    /** Each group's total weight. */
    final double[] weights;
    /** Each group's sum of a person's weight times the change that one more tie would make to it. */
    final double[] feedback;

    private final TieOdds odds;
    private final NodeAttributes traits;
    private final Agents agents;
    private final Ties ties;
    private final CovariateEnvelope covariates;
    private final Changes changes;
    private final Buckets buckets;
    private final int maxDegree;
    private final int degrees;
    private final int bands;
    // For each variety, its first bucket within a group.
    private final int[] offsets;
    private final int used;
    private final int stride;
    private final double[] bucketWeights;
    private final double[] bucketFeedback;
    // Running totals of weight, as bits: they sort as the numbers do, and are searched without branches.
    private final long[] running;
    private final boolean[] stale;
    private double heaviest;

    WeightedNodeSampler(TieOdds odds, NodeAttributes traits, CovariateEnvelope covariates) {
        this.odds = odds;
        this.traits = traits;
        this.covariates = covariates;
        LayerSpec layer = odds.layer;
        agents = traits.agents;
        ties = agents.ties(layer.name());
        maxDegree = layer.maxDegree();
        degrees = odds.byDegree.length;
        bands = covariates.bands();
        offsets = new int[odds.byVariety.length];
        int count = 0;
        for (int variety = 0; variety < offsets.length; variety++) {
            offsets[variety] = odds.byVariety[variety] > 0 ? count : Buckets.NONE;
            count += odds.byVariety[variety] > 0 ? degrees * bands : 0;
        }
        used = count;
        stride = Integer.highestOneBit(Math.max(1, 2 * count - 1));
        int groups = layer.pairing().size();
        weights = new double[groups];
        feedback = new double[groups];
        stale = new boolean[groups];
        bucketWeights = new double[stride];
        bucketFeedback = new double[stride];
        running = new long[groups * stride];
        Arrays.fill(running, Long.MAX_VALUE);
        buckets = agents.buckets("network " + layer, running.length);
        changes = agents.changes("network " + layer);
        traits.tell(changes);
        if (layer.dependsOnDegree()) {
            changes.watch(ties);
        }
        weighBuckets();
    }

    private void weighBuckets() {
        heaviest = 0;
        for (int variety = 0; variety < offsets.length; variety++) {
            for (int i = 0; offsets[variety] != Buckets.NONE && i < degrees * bands; i++) {
                double fixed = odds.byVariety[variety] * covariates.weight(i % bands);
                double weight = fixed * odds.atDegree(i / bands);
                bucketWeights[offsets[variety] + i] = weight;
                bucketFeedback[offsets[variety] + i] = weight * Math.abs(fixed * odds.atDegree(i / bands + 1) - weight);
                heaviest = Math.max(heaviest, weight);
            }
        }
        forgetTotals();
    }

    void forgetTotals() {
        Arrays.fill(stale, true);
    }

    /** Catches up with all that has happened since the last call. */
    void refresh() {
        covariates.survey();
        if (bands > 1) {
            weighBuckets();
            for (int person = 0; person < agents.slots(); person++) {
                place(person);
            }
        }
        placeChanged();
        for (int group = 0; group < stale.length; group++) {
            if (stale[group]) {
                total(group);
            }
        }
    }

    /** Moves those who have changed. The totals of their groups are then out of date. */
    void placeChanged() {
        for (int i = 0; i < changes.size(); i++) {
            place(changes.get(i));
        }
        changes.clear();
    }

    private void place(int person) {
        int bucket = Buckets.NONE;
        int degree = ties.degree(person);
        if (agents.isPresent(person) && degree < maxDegree) {
            int offset = offsets[traits.variety(person)];
            if (offset != Buckets.NONE) {
                bucket = traits.group(person) * stride
                        + offset
                        + Math.min(degree, degrees - 1) * bands
                        + covariates.band(person);
            }
        }
        int old = buckets.bucketOf(person);
        if (old != bucket) {
            int shift = Integer.numberOfTrailingZeros(stride);
            // Somebody who is in no bucket before or after touches one group only.
            stale[(old == Buckets.NONE ? bucket : old) >> shift] = true;
            stale[(bucket == Buckets.NONE ? old : bucket) >> shift] = true;
            buckets.put(person, bucket);
        }
    }

    /** Brings a group's totals up to date, and gives the change in its weight. */
    double total(int group) {
        double sum = 0;
        double feeding = 0;
        for (int i = 0, bucket = group * stride; i < used; i++, bucket++) {
            double size = buckets.size(bucket);
            sum += size * bucketWeights[i];
            feeding += size * bucketFeedback[i];
            running[bucket] = Double.doubleToRawLongBits(sum);
        }
        double change = sum - weights[group];
        weights[group] = sum;
        feedback[group] = feeding;
        stale[group] = false;
        return change;
    }

    /** Somebody of a group with weight, with probability in proportion to it. */
    int pick(int group, Draws random) {
        // The high half of the bits picks a bucket, and the low half a member.
        long bits = random.nextLong();
        long mark = Double.doubleToRawLongBits((double) (bits >>> 32) * 0x1p-32 * weights[group]);
        int bucket = group * stride;
        for (int step = stride >> 1; step > 0; step >>= 1) {
            bucket += step & ~(int) ((mark - running[bucket + step - 1]) >> 63);
        }
        return buckets.get(bucket, (int) (((bits & 0xFFFFFFFFL) * buckets.size(bucket)) >>> 32));
    }

    double weightOf(int person) {
        int bucket = buckets.bucketOf(person);
        return bucket == Buckets.NONE ? 0 : bucketWeights[bucket & (stride - 1)];
    }

    /** A candidate's weight now, with any ties gained since the last move, as a share of the bucket's; at most 1. */
    double shareLeft(int person) {
        int placedAt = (buckets.bucketOf(person) & (stride - 1)) / bands % degrees;
        return Math.min(1, odds.atDegree(ties.degree(person)) / odds.atDegree(placedAt));
    }

    /** No person's weight is above this. */
    double heaviest() {
        return heaviest;
    }
}
