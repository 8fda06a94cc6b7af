package io.github.hiv4j.strata;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Children;
import io.github.hiv4j.internal.access.Opaque;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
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
    private static final int MOST_TERMS = 4_000_000;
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

    /** How many groups this one is made of, itself and repeats included. */
    private final int terms;

    private final int hash;

    private Group(Kind kind, @Nullable Dimension dimension, List<String> levels, List<Group> parts) {
        super("");
        this.kind = kind;
        this.dimension = dimension;
        this.levels = levels;
        this.parts = Children.copyOf(parts);
        int count = 1;
        for (Group part : parts) {
            count += part.terms;
        }
        if (count > MOST_TERMS) {
            throw new BadInputException("A group has more than " + MOST_TERMS
                    + " terms, which is the limit. Name several levels at once, as in age.is(a, b, c).");
        }
        terms = count;
        hash = Objects.hash(kind.name(), dimension, levels, parts);
    }

    /** For {@code Compartment} alone: the same selection as another, carrying a declaration. */
    protected Group(Group same, Serializable declaration) {
        super(declaration);
        kind = same.kind;
        dimension = same.dimension;
        levels = same.levels;
        parts = same.parts;
        terms = same.terms;
        hash = same.hash;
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
        // Recursing only into the smaller part keeps the stack shallow, however long a chain is.
        boolean negated = false;
        Group group = this;
        while (!group.parts.isEmpty()) {
            Group first = group.parts.get(0);
            if (group.kind == Kind.NOT) {
                negated = !negated;
                group = first;
                continue;
            }
            Group second = group.parts.get(1);
            boolean firstIsSmaller = first.terms <= second.terms;
            boolean inSmaller = (firstIsSmaller ? first : second).contains(cell);
            if (inSmaller == (group.kind == Kind.OR)) {
                return inSmaller != negated;
            }
            group = firstIsSmaller ? second : first;
        }
        Dimension by = group.dimension;
        return negated != (by == null || (cell.has(by.name()) && group.levels.contains(cell.level(by))));
    }

    /** The dimensions that the selection looks at. */
    public final List<Dimension> dimensions() {
        if (dimension != null) {
            return List.of(dimension);
        }
        Set<Dimension> found = new LinkedHashSet<>();
        for (Group term : preorder()) {
            if (term.dimension != null) {
                found.add(term.dimension);
            }
        }
        return List.copyOf(found);
    }

    /** The one cell that this group names, if it gives exactly one level of each of its dimensions. */
    public final Optional<Cell> toCell() {
        Cell cell = Cell.empty();
        for (Group term : preorder()) {
            if (term.dimension != null && term.levels.size() == 1) {
                cell = cell.with(term.dimension.name(), term.levels.get(0));
            } else if (term.kind != Kind.AND) {
                return Optional.empty();
            }
        }
        return contains(cell) ? Optional.of(cell) : Optional.empty();
    }

    /** A copy in which another group stands wherever this one looks at the given dimension. */
    public final Group replacing(Dimension replaced, Group replacement) {
        List<Group> all = preorder();
        Deque<Group> done = new ArrayDeque<>();
        for (int i = all.size() - 1; i >= 0; i--) {
            Group term = all.get(i);
            done.push(
                    switch (term.kind) {
                        case AT -> replaced.equals(term.dimension) ? replacement : term;
                        case AND -> term.isAll() ? ALL : done.pop().and(done.pop());
                        case OR -> done.pop().or(done.pop());
                        case NOT -> done.pop().not();
                    });
        }
        return done.pop();
    }

    /** Every term, each before its parts. */
    private List<Group> preorder() {
        List<Group> all = new ArrayList<>(terms);
        Deque<Group> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Group next = waiting.pop();
            all.add(next);
            for (int i = next.parts.size() - 1; i >= 0; i--) {
                waiting.push(next.parts.get(i));
            }
        }
        return all;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof Group that) || hash != that.hash || terms != that.terms) {
            return false;
        }
        Iterator<Group> theirs = that.preorder().iterator();
        return preorder().stream().allMatch(term -> term.isSameTerm(theirs.next()));
    }

    private boolean isSameTerm(Group that) {
        return kind == that.kind
                && terms == that.terms
                && Objects.equals(dimension, that.dimension)
                && levels.equals(that.levels);
    }

    @Override
    public final int hashCode() {
        return hash;
    }

    @Override
    public final String toString() {
        StringBuilder text = new StringBuilder();
        Deque<Object> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Object next = waiting.pop();
            if (next instanceof Group term) {
                List<?> pieces = term.pieces();
                for (int i = pieces.size() - 1; i >= 0; i--) {
                    waiting.push(pieces.get(i));
                }
            } else {
                text.append(next);
            }
        }
        return text.toString();
    }

    /** The words and parts of the text. Stored fingerprints of scenarios rest on it. */
    private List<?> pieces() {
        return switch (kind) {
            case AT -> List.of(dimension + "=" + String.join("|", levels));
            case AND -> isAll() ? List.of("all") : List.of(parts.get(0), " and ", parts.get(1));
            case OR -> List.of("(", parts.get(0), " or ", parts.get(1), ")");
            case NOT -> List.of("not (", parts.get(0), ")");
        };
    }
}
