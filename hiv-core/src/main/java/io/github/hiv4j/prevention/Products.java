package io.github.hiv4j.prevention;

import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Group;

/** Products of one form, of which a person uses at most one at a time. */
sealed interface Products extends ModelPart permits CoverageProducts, StateProducts {
    /** The users of a product within a group, each counted with a weight that may vary by strata. */
    Expression countUsers(String product, Group within, Expression weight);
}
