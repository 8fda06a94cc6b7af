package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;

/**
 * Factors that one part of a model puts on the processes of others; 1 means no effect. Those of all parts multiply.
 *
 * @param infectiousness on the risk of each act, by the levels of the infected person
 * @param susceptibility on the risk of each act, by the levels of the uninfected person
 * @param progression on the rate of leaving each stage of infection, the last of which ends in death
 * @param mortality on the further rate of death from HIV within a stage
 * @param acquisition on the whole rate of infection, by the levels of the uninfected person
 */
public record Effects(
        Expression infectiousness,
        Expression susceptibility,
        Expression progression,
        Expression mortality,
        Expression acquisition) {
    /** Effects that leave acquisition as it is. */
    public Effects(Expression infectiousness, Expression susceptibility, Expression progression, Expression mortality) {
        this(infectiousness, susceptibility, progression, mortality, Expression.of(1));
    }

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
                mortality.times(other.mortality),
                acquisition.times(other.acquisition));
    }
}
