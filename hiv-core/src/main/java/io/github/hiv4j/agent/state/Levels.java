package io.github.hiv4j.agent.state;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** Each person's level of one dimension, by its position. A newcomer is at the first level. */
public final class Levels extends Column {
    private final Agents agents;
    private final Dimension dimension;
    private byte[] values = new byte[0];
    private Changes[] watchers = new Changes[0];
    private Class<?> knownEnum = Void.class;

    Levels(Agents agents, Dimension dimension) {
        if (dimension.size() > Byte.MAX_VALUE) {
            throw new BadInputException("Attribute '" + dimension + "' has " + dimension.size()
                    + " levels. The most is " + Byte.MAX_VALUE + "; use a whole number instead.");
        }
        this.agents = agents;
        this.dimension = dimension;
    }

    /** The dimension. */
    public Dimension dimension() {
        return dimension;
    }

    /** The position of a person's level. */
    public int get(int person) {
        return values[person];
    }

    /** Whether a person is at this level of the enum that the dimension was made from. */
    public boolean is(int person, Enum<?> level) {
        return values[person] == positionOf(level);
    }

    /** Moves a person to this level of the enum that the dimension was made from. */
    public void set(int person, Enum<?> level) {
        set(person, positionOf(level));
    }

    /** Moves a person to the level at this position. */
    public void set(int person, int level) {
        if (values[person] != level) {
            values[person] = (byte) Objects.checkIndex(level, dimension.size());
            for (Changes watcher : watchers) {
                watcher.mark(person);
            }
        }
    }

    private int positionOf(Enum<?> level) {
        if (level.getDeclaringClass() != knownEnum) {
            learn(level);
        }
        return level.ordinal();
    }

    private void learn(Enum<?> level) {
        if (!Dimension.of(level.getDeclaringClass()).equals(dimension)) {
            throw new BadInputException(
                    level + " is not a level of '" + dimension + "'. Give one of " + dimension.levels() + ".");
        }
        knownEnum = level.getDeclaringClass();
    }

    void tell(Changes watcher) {
        watchers = watcher.addedTo(watchers);
    }

    @Override
    void grow(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    void reset(int slot) {
        values[slot] = 0;
    }

    @Override
    void save(DataOutput out) throws IOException {
        out.writeUTF(dimension.levels().toString());
        out.write(values, 0, agents.slots());
    }

    @Override
    void restore(DataInput in) throws IOException {
        String saved = in.readUTF();
        if (!saved.equals(dimension.levels().toString())) {
            throw new BadInputException("The saved state has the levels " + saved + " of '" + dimension
                    + "', but the model has " + dimension.levels() + ". Restore it into the model that saved it.");
        }
        in.readFully(values, 0, agents.slots());
    }
}
