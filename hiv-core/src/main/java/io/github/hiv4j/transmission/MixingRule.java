package io.github.hiv4j.transmission;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;

/** Says with whom people form their partnerships. The module hiv-mixing has the usual rules. */
@FunctionalInterface
public interface MixingRule extends Serializable {
    /**
     * The partners that one person has a year in each stratum, by own strata and their {@link Dimension#partner()}
     * copies. Within such a stratum, partners are drawn evenly.
     *
     * @param partnersPerYear the partners that one person seeks a year, by own strata
     */
    Expression partners(Expression partnersPerYear);
}
