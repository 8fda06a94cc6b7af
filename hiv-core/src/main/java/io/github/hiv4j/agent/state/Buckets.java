package io.github.hiv4j.agent.state;

import io.github.hiv4j.input.BadInputException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Slots sorted into numbered lists, each slot in at most one. Every operation takes constant time. */
public final class Buckets implements Stored {
    /** The bucket of a slot that is in none. */
    public static final int NONE = -1;

    private static final int[] EMPTY = {};

    private final int[][] members;
    private final int[] sizes;
    private int[] bucketOf = EMPTY;
    private int[] positionOf = EMPTY;

    /** So many empty buckets. */
    public Buckets(int count) {
        members = new int[count][];
        sizes = new int[count];
        Arrays.fill(members, EMPTY);
    }

    /** How many slots a bucket holds. */
    public int size(int bucket) {
        return sizes[bucket];
    }

    /** The slot at a position in a bucket. */
    public int get(int bucket, int position) {
        return members[bucket][position];
    }

    /** The bucket that holds a slot, or {@link #NONE}. */
    public int bucketOf(int slot) {
        return slot < bucketOf.length ? bucketOf[slot] : NONE;
    }

    /** Moves a slot to a bucket, or to {@link #NONE}. The last of its old bucket takes its place there. */
    public void put(int slot, int bucket) {
        int old = bucketOf(slot);
        if (old == bucket) {
            return;
        }
        if (slot >= bucketOf.length) {
            bucketOf = Bulk.grown(bucketOf, slot, NONE);
            positionOf = Arrays.copyOf(positionOf, bucketOf.length);
        }
        if (old != NONE) {
            int last = members[old][--sizes[old]];
            members[old][positionOf[slot]] = last;
            positionOf[last] = positionOf[slot];
        }
        bucketOf[slot] = bucket;
        if (bucket != NONE) {
            if (sizes[bucket] == members[bucket].length) {
                members[bucket] = Bulk.grown(members[bucket], sizes[bucket], 0);
            }
            positionOf[slot] = sizes[bucket];
            members[bucket][sizes[bucket]++] = slot;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(sizes.length);
        for (int bucket = 0; bucket < sizes.length; bucket++) {
            Bulk.write(out, members[bucket], sizes[bucket]);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != sizes.length) {
            throw new BadInputException(
                    "The saved state sorts people in another way. Restore it into the model that saved it.");
        }
        Arrays.fill(sizes, 0);
        Arrays.fill(bucketOf, NONE);
        for (int bucket = 0; bucket < sizes.length; bucket++) {
            for (int slot : Bulk.readInts(in)) {
                put(slot, bucket);
            }
        }
    }
}
