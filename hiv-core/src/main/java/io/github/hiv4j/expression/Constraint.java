package io.github.hiv4j.expression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Bounds;
import java.io.Serializable;

/**
 * A condition that a valid run meets. It is checked at the start, on each 1 January and at each jump; a run that breaks
 * it fails, with the constraint's name as its cause.
 *
 * @param name the short cause under which failures are counted
 * @param value what is checked, in every one of its cells
 * @param least the lowest valid value
 * @param most the highest valid value
 * @param reason a sentence on what a value outside means
 */
public record Constraint(String name, Expression value, double least, double most, String reason)
        implements Serializable {
    /** Refuses bounds that nothing can meet. */
    public Constraint {
        if (!(least <= most)) {
            throw new BadInputException("Constraint '" + name + "' runs from " + Problems.show(least) + " to "
                    + Problems.show(most) + ". Put the lower bound first.");
        }
    }

    /** The value must not be negative. */
    public static Constraint notNegative(String name, Expression value, String reason) {
        return new Constraint(name, value, 0, Double.MAX_VALUE, reason);
    }

    Bounds bounds() {
        return new Bounds(name, least, most, reason, false);
    }
}
