package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.random.Distribution;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import org.immutables.value.Value;

/** What is declared of a parameter. */
@Value.Immutable
@Value.Style(visibility = Value.Style.ImplementationVisibility.PUBLIC, jdkOnly = true)
public interface ParameterSpec extends Serializable {
    String name();

    OptionalDouble given();

    Optional<Distribution> prior();

    @Value.Default
    default String unit() {
        return "";
    }

    @Value.Default
    default String description() {
        return "";
    }

    @Value.Default
    default String source() {
        return "";
    }

    @Value.Default
    default boolean assumed() {
        return false;
    }

    @Value.Default
    default double least() {
        return Double.NEGATIVE_INFINITY;
    }

    @Value.Default
    default double most() {
        return Double.POSITIVE_INFINITY;
    }

    default double value() {
        if (given().isEmpty() && prior().isEmpty()) {
            throw new BadInputException("Parameter '" + name() + "' has no value. Give it value(...) or prior(...).");
        }
        return given().isPresent() ? given().getAsDouble() : prior().get().quantile(0.5);
    }
}
