package io.github.hiv4j.agent.state;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.strata.Dimension;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The people of one run. A person is a slot number, which stays the same for life and is given to a newcomer
 * afterwards. Columns and layers are made when first asked for. Not thread-safe.
 */
public final class Agents implements Stored {
    private static final int ABSENT = -1;

    private final Map<String, Object> parts = new TreeMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Ties> layers = new ArrayList<>();
    private final List<Changes> watchers = new ArrayList<>();
    private int[] ids = new int[0];
    private int[] free = new int[0];
    private int freeCount;
    private int slots;
    private int entered;

    /** Nobody yet. */
    public Agents() {}

    /** How many people are present. */
    public int size() {
        return slots - freeCount;
    }

    /** One more than the highest slot ever used. Slots below it may be empty. */
    public int slots() {
        return slots;
    }

    /** Whether a slot holds a person. */
    public boolean isPresent(int slot) {
        return ids[slot] != ABSENT;
    }

    /** A person's number in order of entry, from 0, which is never given to another. */
    public int id(int person) {
        return ids[person];
    }

    /** Adds a person with no ties and a newcomer's attributes, and gives the slot. */
    public int add() {
        if (freeCount == 0 && slots == ids.length) {
            reserve(Bulk.roomFor(slots));
        }
        int slot = freeCount > 0 ? free[--freeCount] : slots++;
        ids[slot] = entered++;
        for (Column column : columns) {
            column.reset(slot);
        }
        watchers.forEach(watcher -> watcher.mark(slot));
        return slot;
    }

    /** Takes a person away, with all the person's ties. */
    public void remove(int person) {
        if (!isPresent(person)) {
            throw new IllegalArgumentException("Slot " + person + " holds nobody to remove.");
        }
        for (Column column : columns) {
            column.reset(person);
        }
        ids[person] = ABSENT;
        if (freeCount == free.length) {
            free = Bulk.grown(free, freeCount, 0);
        }
        free[freeCount++] = person;
        watchers.forEach(watcher -> watcher.mark(person));
    }

    /** The column of an attribute with levels. */
    public Levels levels(Dimension dimension) {
        Levels levels = part("attribute " + dimension, Levels.class, () -> new Levels(this, dimension));
        if (!levels.dimension().equals(dimension)) {
            throw new BadInputException("Attribute '" + dimension + "' has the levels " + dimension.levels()
                    + " in one place and " + levels.dimension().levels() + " in another. Declare it once.");
        }
        return levels;
    }

    /** The column of a whole number. */
    public Wholes wholes(Attribute.Whole attribute) {
        return part("attribute " + attribute.name(), Wholes.class, () -> new Wholes(this, attribute.initial()));
    }

    /** The column of a real number. */
    public Reals reals(Attribute.Real attribute) {
        return part("attribute " + attribute.name(), Reals.class, () -> new Reals(this, attribute.initial()));
    }

    /** The ties of a layer. */
    public Ties ties(String layer) {
        return part("layer " + layer, Ties.class, () -> new Ties(this, layer));
    }

    /** Every layer, in the order in which they were first asked for. */
    public List<Ties> layers() {
        return List.copyOf(layers);
    }

    /** A named list of arrivals and departures, saved with the rest. It starts with everybody present. */
    public Changes changes(String name) {
        return part("changes " + name, Changes.class, this::unsavedChanges);
    }

    /** Like {@link #changes}, for a cache that no result depends on. After a restore it lists everybody. */
    public Changes unsavedChanges() {
        Changes changes = new Changes();
        markEverybody(changes);
        watchers.add(changes);
        return changes;
    }

    private void markEverybody(Changes changes) {
        for (int slot = 0; slot < slots; slot++) {
            if (isPresent(slot)) {
                changes.mark(slot);
            }
        }
    }

    /** Whether a step has asked for the column of this number. */
    public boolean has(Attribute attribute) {
        return parts.containsKey("attribute " + attribute.name());
    }

    /** The attributes with levels that steps have asked for. */
    public List<Dimension> dimensions() {
        return columns.stream()
                .filter(Levels.class::isInstance)
                .map(column -> ((Levels) column).dimension())
                .toList();
    }

    /** Named buckets, saved with the rest. Their owner takes out those who leave, as {@link #changes} tells it. */
    public Buckets buckets(String name, int count) {
        return part("buckets " + name, Buckets.class, () -> new Buckets(count));
    }

    /** Saves and restores a step's own state with the rest, under a name that nothing else has. */
    public <T extends Stored> T keep(String name, T state) {
        if (parts.putIfAbsent("state " + name, state) != null) {
            throw new BadInputException("Two steps keep a state called '" + name + "'. Rename one.");
        }
        return state;
    }

    int capacity() {
        return ids.length;
    }

    private void reserve(int capacity) {
        int old = ids.length;
        ids = Arrays.copyOf(ids, capacity);
        Arrays.fill(ids, old, capacity, ABSENT);
        columns.forEach(column -> column.grow(capacity));
    }

    private <T> T part(String name, Class<T> type, Supplier<T> maker) {
        Object part = parts.get(name);
        if (part == null) {
            part = maker.get();
            parts.put(name, part);
            if (part instanceof Column column) {
                column.grow(capacity());
                columns.add(column);
            }
            if (part instanceof Ties layer) {
                layers.add(layer);
            }
        }
        if (!type.isInstance(part)) {
            throw new BadInputException("The " + name + " is declared with two types. Rename one.");
        }
        return type.cast(part);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(entered);
        Bulk.write(out, ids, slots);
        Bulk.write(out, free, freeCount);
        out.writeInt(parts.size());
        for (String name : parts.keySet()) {
            out.writeUTF(name);
        }
        for (Object part : parts.values()) {
            if (part instanceof Column column) {
                column.save(out);
            } else {
                ((Stored) part).save(out);
            }
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        entered = in.readInt();
        ids = Bulk.readInts(in);
        slots = ids.length;
        free = Bulk.readInts(in);
        freeCount = free.length;
        reserve(Bulk.roomFor(slots));
        List<String> saved = new ArrayList<>();
        for (int i = in.readInt(); i > 0; i--) {
            saved.add(in.readUTF());
        }
        Problems problems = new Problems();
        String fix = ". Restore it into the model that saved it.";
        saved.stream()
                .filter(name -> !parts.containsKey(name))
                .forEach(name -> problems.add("The saved state has the " + name + ", which the model lacks" + fix));
        parts.keySet().stream()
                .filter(name -> !saved.contains(name))
                .forEach(name -> problems.add("The saved state lacks the " + name + fix));
        problems.throwIfAny();
        watchers.forEach(this::markEverybody);
        for (Object part : parts.values()) {
            if (part instanceof Column column) {
                column.restore(in);
            } else {
                ((Stored) part).restore(in);
            }
        }
    }
}
