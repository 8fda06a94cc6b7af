package io.github.hiv4j.strata;

import io.github.hiv4j.input.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One level of each of several dimensions, such as {@code risk=high, age=young}. */
public final class Cell implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Cell EMPTY = new Cell(new String[0], new String[0]);

    private final String[] names;
    private final String[] levels;

    private Cell(String[] names, String[] levels) {
        this.names = names;
        this.levels = levels;
    }

    /** The cell with no dimensions. */
    public static Cell empty() {
        return EMPTY;
    }

    /** Every cell of these dimensions; the last dimension changes fastest. */
    public static List<Cell> all(List<Dimension> dimensions) {
        List<Cell> cells = List.of(EMPTY);
        for (Dimension dimension : dimensions) {
            List<Cell> longer = new ArrayList<>();
            for (Cell cell : cells) {
                for (String level : dimension.levels()) {
                    longer.add(cell.with(dimension.name(), level));
                }
            }
            cells = longer;
        }
        return Collections.unmodifiableList(cells);
    }

    /** A copy at this level of the named dimension. */
    public Cell with(String dimension, String level) {
        int at = find(dimension);
        String[] newNames = names;
        if (at < 0) {
            at = names.length;
            newNames = Arrays.copyOf(names, at + 1);
            newNames[at] = dimension;
        }
        String[] newLevels = Arrays.copyOf(levels, newNames.length);
        newLevels[at] = level;
        return new Cell(newNames, newLevels);
    }

    /** A copy with the other cell's levels laid over this one's. */
    public Cell with(Cell other) {
        Cell result = this;
        for (int i = 0; i < other.names.length; i++) {
            result = result.with(other.names[i], other.levels[i]);
        }
        return result;
    }

    /** The names of the dimensions. */
    public List<String> dimensions() {
        return List.of(names);
    }

    /** The levels, in the order of {@link #dimensions()}. */
    public List<String> levels() {
        return List.of(levels);
    }

    /** Whether the cell has a level of the named dimension. */
    public boolean has(String dimension) {
        return find(dimension) >= 0;
    }

    /** The level of a dimension, which the cell must have. */
    public String level(Dimension dimension) {
        return level(dimension.name());
    }

    /** The level of the named dimension, which the cell must have. */
    public String level(String dimension) {
        int at = find(dimension);
        if (at < 0) {
            throw new BadInputException("The cell [" + this + "] has no level of '" + dimension + "'.");
        }
        return levels[at];
    }

    /** The people who are at all of this cell's levels. */
    public Group toGroup() {
        Group group = Group.all();
        for (int i = 0; i < names.length; i++) {
            group = group.and(Dimension.of(names[i], levels[i]).is(levels[i]));
        }
        return group;
    }

    private int find(String dimension) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(dimension)) {
                return i;
            }
        }
        return -1;
    }

    /** Cells are equal when they have the same levels, in whatever order. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Cell that) || that.names.length != names.length) {
            return false;
        }
        for (int i = 0; i < names.length; i++) {
            int at = that.find(names[i]);
            if (at < 0 || !that.levels[at].equals(levels[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0; i < names.length; i++) {
            int mixed = (31 * names[i].hashCode() + levels[i].hashCode()) * 0x9E3779B9;
            hash += (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
        }
        return hash;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < names.length; i++) {
            text.add(names[i] + "=" + levels[i]);
        }
        return text.toString();
    }
}
