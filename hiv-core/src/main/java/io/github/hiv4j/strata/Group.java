package io.github.hiv4j.strata;

import io.github.hiv4j.internal.access.Opaque;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A selection of people by their levels, such as "high risk and on ART". People who lack a dimension are at none of
 * its levels: susceptibles are in no stage of infection.
 */
public class Group extends Opaque<Serializable> {
    private static final long serialVersionUID = 1;
    private static final Group ALL = new Group(Kind.AND, null, List.of(), List.of());

    private enum Kind {
        AT,
        AND,
        OR,
        NOT
    }

    private final Kind kind;
    private final @Nullable Dimension dimension;
    private final List<String> levels;
    private final List<Group> parts;

    private Group(Kind kind, @Nullable Dimension dimension, List<String> levels, List<Group> parts) {
        super("");
        this.kind = kind;
        this.dimension = dimension;
        this.levels = levels;
        this.parts = parts;
    }

    /** For {@code Compartment} alone: the same selection as another, carrying a declaration. */
    protected Group(Group same, Serializable declaration) {
        super(declaration);
        kind = same.kind;
        dimension = same.dimension;
        levels = same.levels;
        parts = same.parts;
    }

    /** Everybody. */
    public static Group all() {
        return ALL;
    }

    /** The people at these levels: any of those of one enum, and so for every enum named. */
    public static Group of(Enum<?>... chosen) {
        Map<Dimension, List<String>> byDimension = new LinkedHashMap<>();
        for (Enum<?> level : chosen) {
            byDimension
                    .computeIfAbsent(Dimension.of(level.getDeclaringClass()), unused -> new ArrayList<>())
                    .add(Dimension.label(level));
        }
        Group group = ALL;
        for (Map.Entry<Dimension, List<String>> entry : byDimension.entrySet()) {
            group = group.and(at(entry.getKey(), entry.getValue()));
        }
        return group;
    }

    static Group at(Dimension dimension, List<String> levels) {
        return new Group(Kind.AT, dimension, List.copyOf(levels), List.of());
    }

    /** The people in both groups. */
    public final Group and(Group other) {
        if (isAll() || other.isAll()) {
            return isAll() ? other : this;
        }
        return new Group(Kind.AND, null, List.of(), List.of(this, other));
    }

    /** The people of this group who are at these levels, read as in {@link #of}. */
    public final Group and(Enum<?>... chosen) {
        return and(of(chosen));
    }

    /** The people in either group. */
    public final Group or(Group other) {
        return new Group(Kind.OR, null, List.of(), List.of(this, other));
    }

    /** Everybody else. */
    public final Group not() {
        return new Group(Kind.NOT, null, List.of(), List.of(this));
    }

    /** Whether this is {@link #all()}. */
    public final boolean isAll() {
        return kind == Kind.AND && parts.isEmpty();
    }

    /** Whether the people of a cell belong. */
    public final boolean contains(Cell cell) {
        if (dimension != null) {
            return cell.has(dimension.name()) && levels.contains(cell.level(dimension));
        }
        for (Group part : parts) {
            if (part.contains(cell) != (kind == Kind.AND)) {
                return kind == Kind.OR;
            }
        }
        return kind != Kind.OR;
    }

    /** The dimensions that the selection looks at. */
    public final List<Dimension> dimensions() {
        if (dimension != null) {
            return List.of(dimension);
        }
        Set<Dimension> found = new LinkedHashSet<>();
        for (Group part : parts) {
            found.addAll(part.dimensions());
        }
        return List.copyOf(found);
    }

    /** The one cell that this group names, if it gives exactly one level of each of its dimensions. */
    public final Optional<Cell> toCell() {
        if (dimension != null) {
            return levels.size() == 1
                    ? Optional.of(Cell.empty().with(dimension.name(), levels.get(0)))
                    : Optional.empty();
        }
        Cell cell = Cell.empty();
        for (Group part : parts) {
            Optional<Cell> more = part.toCell();
            if (more.isEmpty()) {
                return more;
            }
            cell = cell.with(more.get());
        }
        return kind == Kind.AND && contains(cell) ? Optional.of(cell) : Optional.empty();
    }

    /** A copy in which another group stands wherever this one looks at the given dimension. */
    public final Group replacing(Dimension replaced, Group replacement) {
        if (dimension != null) {
            return dimension.equals(replaced) ? replacement : this;
        }
        List<Group> changed = new ArrayList<>();
        for (Group part : parts) {
            changed.add(part.replacing(replaced, replacement));
        }
        return kind == Kind.AND && !isAll()
                ? changed.get(0).and(changed.get(1))
                : new Group(kind, null, levels, List.copyOf(changed));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Group that
                && kind == that.kind
                && Objects.equals(dimension, that.dimension)
                && levels.equals(that.levels)
                && parts.equals(that.parts);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(kind.name(), dimension, levels, parts);
    }

    @Override
    public final String toString() {
        return switch (kind) {
            case AT -> dimension + "=" + String.join("|", levels);
            case AND -> isAll() ? "all" : parts.get(0) + " and " + parts.get(1);
            case OR -> "(" + parts.get(0) + " or " + parts.get(1) + ")";
            case NOT -> "not (" + parts.get(0) + ")";
        };
    }
}
