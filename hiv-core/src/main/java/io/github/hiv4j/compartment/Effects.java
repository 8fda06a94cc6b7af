package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;

/**
 * Factors that one part of a model puts on the processes of others; 1 means no effect. Those of all parts multiply.
 *
 * @param infectiousness on the risk of each act, by the levels of the infected person
 * @param susceptibility on the risk of each act, by the levels of the uninfected person
 * @param progression on the rate of leaving each stage of infection, the last of which ends in death
 * @param mortality on the further rate of death from HIV within a stage
 */
public record Effects(
        Expression infectiousness, Expression susceptibility, Expression progression, Expression mortality) {
    /** No effect on anything. */
    public static Effects none() {
        Expression one = Expression.of(1);
        return new Effects(one, one, one, one);
    }

    /** These effects and the other's together. */
    public Effects and(Effects other) {
        return new Effects(
                infectiousness.times(other.infectiousness),
                susceptibility.times(other.susceptibility),
                progression.times(other.progression),
                mortality.times(other.mortality));
    }
}
