package io.github.hiv4j.network;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statistic of a network, for which a {@link Layer} can have a target. */
public final class Term implements Serializable {
    private static final long serialVersionUID = 1;

    static final int UNLIMITED = Integer.MAX_VALUE;
    private static final int ANY = -1;
    private static final int HIGHEST_DEGREE = 100;

    enum Kind {
        EDGES,
        FACTOR,
        MATCH,
        MIX,
        COVARIATE,
        DIFFERENCE,
        DEGREE
    }

    final Kind kind;
    final @Nullable Dimension dimension;
    final @Nullable Attribute number;
    // Positions of levels, or the ends of a range of degrees.
    final int first;
    final int second;
    private final String name;

    private Term(
            Kind kind, String name, @Nullable Dimension dimension, @Nullable Attribute number, int first, int second) {
        this.kind = kind;
        this.name = name;
        this.dimension = dimension;
        this.number = number;
        this.first = first;
        this.second = second;
    }

    /** The number of ties. */
    public static Term edges() {
        return new Term(Kind.EDGES, "edges", null, null, ANY, ANY);
    }

    /** The ends of ties at people of one level. A tie within the level counts twice. */
    public static Term nodeFactor(Dimension attribute, String level) {
        return new Term(
                Kind.FACTOR, "node_factor." + attribute + "." + level, attribute, null, attribute.indexOf(level), ANY);
    }

    /** The ties between people at the same level, whichever it is. */
    public static Term nodeMatch(Dimension attribute) {
        return new Term(Kind.MATCH, "node_match." + attribute, attribute, null, ANY, ANY);
    }

    /** The ties between two people at this level. */
    public static Term nodeMatch(Dimension attribute, String level) {
        return nodeMix(attribute, level, level);
    }

    /** The ties between a person at one level and a person at another. */
    public static Term nodeMix(Dimension attribute, String one, String other) {
        int low = Math.min(attribute.indexOf(one), attribute.indexOf(other));
        int high = Math.max(attribute.indexOf(one), attribute.indexOf(other));
        List<String> levels = attribute.levels();
        String name = low == high
                ? "node_match." + attribute + "." + one
                : "node_mix." + attribute + "." + levels.get(low) + "." + levels.get(high);
        return new Term(Kind.MIX, name, attribute, null, low, high);
    }

    /** The sum, over ties, of both partners' values. */
    public static Term nodeCovariate(Attribute number) {
        return new Term(Kind.COVARIATE, "node_covariate." + number.name(), null, number, ANY, ANY);
    }

    /** The sum, over ties, of the gap between the partners' values. */
    public static Term absoluteDifference(Attribute number) {
        return new Term(Kind.DIFFERENCE, "absolute_difference." + number.name(), null, number, ANY, ANY);
    }

    /** The people with two or more ties. */
    public static Term concurrent() {
        return new Term(Kind.DEGREE, "concurrent", null, null, 2, UNLIMITED);
    }

    /** The people with exactly so many ties, from 0 to 100. */
    public static Term degree(int ties) {
        if (ties < 0 || ties > HIGHEST_DEGREE) {
            throw new BadInputException(
                    "A degree term counts people with " + ties + " ties. Give 0 to " + HIGHEST_DEGREE + ".");
        }
        return new Term(Kind.DEGREE, "degree." + ties, null, null, ties, ties);
    }

    /** The name in tables and messages, such as {@code node_factor.age.25-34}. */
    public String name() {
        return name;
    }

    /** What one tie adds, given each partner's number or position of level. */
    double ofTie(double one, double other) {
        return switch (kind) {
            case EDGES, FACTOR, COVARIATE -> ofEnd(one) + ofEnd(other);
            case MATCH -> one == other ? 1 : 0;
            case MIX -> (one == first && other == second) || (one == second && other == first) ? 1 : 0;
            case DIFFERENCE -> Math.abs(one - other);
            case DEGREE -> 0;
        };
    }

    /** What one end of a tie adds, whoever is at the other. */
    double ofEnd(double value) {
        return switch (kind) {
            case EDGES -> 0.5;
            case FACTOR -> value == first ? 1 : 0;
            case COVARIATE -> value;
            default -> 0;
        };
    }

    /** What a person with so many ties adds. */
    double ofDegree(int ties) {
        return kind == Kind.DEGREE && ties >= first && ties <= second ? 1 : 0;
    }

    /** Whether it counts ties or their ends, so that a target of 0 forbids them. */
    boolean countsTies() {
        return number == null && kind != Kind.DEGREE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
