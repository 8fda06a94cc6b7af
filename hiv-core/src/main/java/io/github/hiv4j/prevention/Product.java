package io.github.hiv4j.prevention;

import io.github.hiv4j.expression.Expression;
import java.util.Optional;

/** One kind of PrEP. Its name starts the names of its flows, quantities and outputs. */
record Product(String name, Use use, Optional<Cost> cost) {
    /** The name of a product that was given none. */
    static final String UNNAMED = "prep";

    /** How its use is modelled. */
    sealed interface Use permits CoverageProducts.Coverage, StateProducts.States {}

    record Cost(Expression perYear, Optional<Expression> perStart) {}
}
