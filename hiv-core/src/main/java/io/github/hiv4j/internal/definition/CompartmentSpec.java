package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** What is declared of a compartment. Its own dimensions come on top of the population's strata. */
@Value.Immutable
@Value.Style(jdkOnly = true)
public interface CompartmentSpec extends Serializable {
    /** The dimension whose levels are the compartments' names. */
    String DIMENSION = "compartment";

    String SUSCEPTIBLE = "susceptible";
    String INFECTED = "infected";

    /** States that do not exist, and the levels that people who would enter them take instead. */
    @Value.Immutable
    @Value.Style(jdkOnly = true, allParameters = true)
    interface Gap extends Serializable {
        Group states();

        Optional<Cell> instead();
    }

    String name();

    List<Dimension> dimensions();

    List<Gap> gaps();

    Optional<Expression> initialPeople();

    Optional<Expression> initialShare();

    List<Split> initialSplits();

    static Group group(String name) {
        return Dimension.of(DIMENSION, name).is(name);
    }

    /** This compartment with what another declaration of it adds. */
    default CompartmentSpec refinedBy(CompartmentSpec other) {
        boolean started = initialPeople().isPresent() || initialShare().isPresent();
        if (started
                && (other.initialPeople().isPresent() || other.initialShare().isPresent())) {
            throw new BadInputException("The starting size of '" + name() + "' is given twice. Remove one.");
        }
        return ImmutableCompartmentSpec.builder().from(this).from(other).build();
    }
}
