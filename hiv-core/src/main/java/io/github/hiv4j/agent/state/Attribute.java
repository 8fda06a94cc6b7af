package io.github.hiv4j.agent.state;

import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;

/** The name and type of a number that each person carries. An attribute with levels is a {@link Dimension}. */
public sealed interface Attribute extends Serializable {
    /** A step so long ago that every interval has passed since, yet safe to subtract. */
    int NEVER = -1_000_000_000;

    /** The name. */
    String name();

    /** A whole number, 0 at first. */
    static Whole whole(String name) {
        return new Whole(name, 0);
    }

    /** The step in which something last happened, {@link #NEVER} at first. */
    static Whole moment(String name) {
        return new Whole(name, NEVER);
    }

    /** A real number, 0 at first. */
    static Real real(String name) {
        return new Real(name, 0);
    }

    /**
     * A whole number.
     *
     * @param name the name
     * @param initial a newcomer's value
     */
    record Whole(String name, int initial) implements Attribute {}

    /**
     * A real number.
     *
     * @param name the name
     * @param initial a newcomer's value
     */
    record Real(String name, double initial) implements Attribute {}
}
