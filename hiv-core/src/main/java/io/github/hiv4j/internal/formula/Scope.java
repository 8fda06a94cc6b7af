package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Route;

/** What a formula needs from the model around it. Without a model, only parameters have values. */
public interface Scope {
    Node parameter(ParameterSpec spec);

    /** A named value, as the scenario leaves it. */
    default Node quantity(String name, Node declared, Shape shape, int index) {
        return declared;
    }

    default Node lookUp(String name, Cell cell) {
        throw new BadInputException("The quantity '" + name + "' has a value only in a model. Use a Snapshot.");
    }

    /** Whether any flow moves people at instants. */
    default boolean hasSteps() {
        return false;
    }

    /** A count, for an integrand or for any other use. */
    default Node[] tally(Tally.Kind kind, Route route, Shape by, boolean integrating) {
        throw new BadInputException("An expression that counts people has a value only in a model. Use a Snapshot.");
    }

    default Node remember(Memory memory, Node value, Node delay) {
        throw new BadInputException(
                "An expression that remembers the past has a value only in a run. Make it an output.");
    }
}
