package io.github.hiv4j.agent.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The partnerships of one layer, numbered from 0 without gaps. Removing a tie gives its number to the last one. A
 * person's ties end when the person leaves.
 */
public final class Ties extends Column {
    private final String name;
    private final Agents agents;
    private Changes[] watchers = new Changes[0];
    private int size;
    // Tie t has the ends 2t and 2t + 1. Each person's ends form a chain, from head through next.
    private int[] ends = new int[0];
    private int[] next = new int[0];
    private int[] starts = new int[0];
    private int[] stamps = new int[0];
    private int[] head = new int[0];
    private int[] degrees = new int[0];

    Ties(Agents agents, String name) {
        this.agents = agents;
        this.name = name;
    }

    /** The layer's name. */
    public String name() {
        return name;
    }

    /** The number of ties. */
    public int size() {
        return size;
    }

    /** The person given first when a tie was added. */
    public int first(int tie) {
        return ends[2 * tie];
    }

    /** The person given second. */
    public int second(int tie) {
        return ends[2 * tie + 1];
    }

    /** The step in which a tie began. */
    public int start(int tie) {
        return starts[tie];
    }

    /** How many ties a person has. */
    public int degree(int person) {
        return degrees[person];
    }

    /** One of a person's ties, by a position below the person's degree. The order is stable until a tie changes. */
    public int tieOf(int person, int position) {
        int end = head[person];
        for (int i = 0; i < position; i++) {
            end = next[end];
        }
        return end >> 1;
    }

    /** The other person in a tie. */
    public int partner(int tie, int person) {
        return ends[2 * tie] ^ ends[2 * tie + 1] ^ person;
    }

    /** The tie between two people, or -1. */
    public int find(int one, int other) {
        for (int end = head[one]; end >= 0; end = next[end]) {
            if (ends[end ^ 1] == other) {
                return end >> 1;
            }
        }
        return -1;
    }

    /** Ties two different people who are not yet tied, from a step, and gives the tie's number. */
    public int add(int one, int other, int start) {
        if (one == other || !agents.isPresent(one) || !agents.isPresent(other)) {
            throw new IllegalArgumentException(
                    "A tie in '" + name + "' needs two different people, not slots " + one + " and " + other + ".");
        }
        if (size == starts.length) {
            reserve(Bulk.roomFor(size));
        }
        int tie = size++;
        starts[tie] = start;
        stamps[tie] = Attribute.NEVER;
        link(2 * tie, one);
        link(2 * tie + 1, other);
        return tie;
    }

    /** Ends a tie. The last tie takes its number, so go downwards when removing in a loop. */
    public void remove(int tie) {
        Objects.checkIndex(tie, size);
        for (int end = 2 * tie; end <= 2 * tie + 1; end++) {
            repoint(end, next[end]);
            degrees[ends[end]]--;
            changed(ends[end]);
        }
        int last = --size;
        if (last != tie) {
            for (int side = 0; side < 2; side++) {
                repoint(2 * last + side, 2 * tie + side);
                ends[2 * tie + side] = ends[2 * last + side];
                next[2 * tie + side] = next[2 * last + side];
            }
            starts[tie] = starts[last];
            stamps[tie] = Attribute.NEVER;
        }
    }

    /** Ends every tie, in time that follows their number. */
    public void clear() {
        for (int end = 0; end < 2 * size; end++) {
            head[ends[end]] = -1;
            degrees[ends[end]] = 0;
            changed(ends[end]);
        }
        size = 0;
    }

    /** What {@link #stamp(int, int)} last gave this number; {@link Attribute#NEVER} once it means another tie. */
    public int stamp(int tie) {
        return stamps[tie];
    }

    /** Marks a tie's number, so that the one step that caches values by number knows when they are stale. Not saved. */
    public void stamp(int tie, int mark) {
        stamps[tie] = mark;
    }

    private void link(int end, int person) {
        ends[end] = person;
        next[end] = head[person];
        head[person] = end;
        degrees[person]++;
        changed(person);
    }

    /** Makes whatever points to an end point elsewhere. */
    private void repoint(int end, int target) {
        int person = ends[end];
        if (head[person] == end) {
            head[person] = target;
            return;
        }
        int before = head[person];
        while (next[before] != end) {
            before = next[before];
        }
        next[before] = target;
    }

    private void changed(int person) {
        for (Changes watcher : watchers) {
            watcher.mark(person);
        }
    }

    private void reserve(int count) {
        ends = Arrays.copyOf(ends, 2 * count);
        next = Arrays.copyOf(next, 2 * count);
        starts = Arrays.copyOf(starts, count);
        stamps = Arrays.copyOf(stamps, count);
    }

    void tell(Changes watcher) {
        watchers = watcher.addedTo(watchers);
    }

    @Override
    void grow(int capacity) {
        int old = head.length;
        head = Arrays.copyOf(head, capacity);
        degrees = Arrays.copyOf(degrees, capacity);
        Arrays.fill(head, Math.min(old, capacity), capacity, -1);
    }

    @Override
    void reset(int slot) {
        while (head[slot] >= 0) {
            remove(head[slot] >> 1);
        }
    }

    @Override
    void save(DataOutput out) throws IOException {
        Bulk.write(out, starts, size);
        Bulk.write(out, ends, 2 * size);
        Bulk.write(out, next, 2 * size);
        Bulk.write(out, head, agents.slots());
    }

    @Override
    void restore(DataInput in) throws IOException {
        starts = Bulk.readInts(in);
        ends = Bulk.readInts(in);
        next = Bulk.readInts(in);
        head = Bulk.readInts(in);
        size = starts.length;
        stamps = new int[size];
        Arrays.fill(stamps, Attribute.NEVER);
        degrees = new int[0];
        grow(agents.capacity());
        for (int person : ends) {
            degrees[person]++;
        }
    }
}
