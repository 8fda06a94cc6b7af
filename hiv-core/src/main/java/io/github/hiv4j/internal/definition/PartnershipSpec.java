package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import java.io.Serializable;

/** A kind of partnership. */
public record PartnershipSpec(String name, Expression partnersPerYear, Partners mixing, Chance kernel)
        implements Serializable {
    /** Partners a year by own and partner's strata, from partners a year by own strata. */
    public interface Partners extends Serializable {
        Expression of(Expression partnersPerYear);
    }

    /** Transmission in one partnership with an infected partner, given a factor on the risk of each act. */
    public interface Chance extends Serializable {
        Expression of(Expression relativeRisk);
    }
}
