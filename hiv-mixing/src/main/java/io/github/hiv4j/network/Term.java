package io.github.hiv4j.network;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.Statistic.Kind;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statistic of a network, for which a {@link Layer} can have a target. */
public final class Term implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int ANY = -1;
    private static final int HIGHEST_DEGREE = 100;

    final Statistic statistic;

    private Term(
            Kind kind, String name, @Nullable Dimension dimension, @Nullable Attribute number, int first, int second) {
        statistic = new Statistic(kind, name, dimension, number, first, second);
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
        return new Term(Kind.DEGREE, "concurrent", null, null, 2, Statistic.UNLIMITED);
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
        return statistic.name();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that && name().equals(that.name());
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return statistic.name();
    }
}
