package io.github.hiv4j.network.internal.model;

import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A term's sufficient statistic, and the change that a tie makes to it.
 *
 * @param first the position of a level, or the least degree counted
 * @param second the position of another level, or the greatest degree counted
 */
public record Statistic(
        Kind kind,
        String name,
        @Nullable Dimension dimension,
        @Nullable Attribute number,
        int first,
        int second) implements Serializable {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    public enum Kind {
        EDGES,
        FACTOR,
        MATCH,
        MIX,
        COVARIATE,
        DIFFERENCE,
        DEGREE
    }

    /** What one tie adds, given each partner's number or position of level. */
    public double ofTie(double one, double other) {
        return switch (kind) {
            case EDGES, FACTOR, COVARIATE -> ofEnd(one) + ofEnd(other);
            case MATCH -> one == other ? 1 : 0;
            case MIX -> (one == first && other == second) || (one == second && other == first) ? 1 : 0;
            case DIFFERENCE -> Math.abs(one - other);
            case DEGREE -> 0;
        };
    }

    /** What one end of a tie adds, whoever is at the other. */
    public double ofEnd(double value) {
        return switch (kind) {
            case EDGES -> 0.5;
            case FACTOR -> value == first ? 1 : 0;
            case COVARIATE -> value;
            default -> 0;
        };
    }

    /** What a person with so many ties adds. */
    public double ofDegree(int ties) {
        return kind == Kind.DEGREE && ties >= first && ties <= second ? 1 : 0;
    }

    /** Whether it counts ties or their ends, so that a target of 0 forbids them. */
    public boolean countsTies() {
        return number == null && kind != Kind.DEGREE;
    }

    @Override
    public String toString() {
        return name;
    }
}
