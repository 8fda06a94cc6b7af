package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.Quota;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Group;
import java.util.List;

/**
 * Net migration of either sign, by people who are like the residents.
 *
 * @param perHead whether it is a rate for each resident, and not a number of people
 */
record Migration(Expression net, boolean perHead) {
    /** The flows {@code immigration} and {@code emigration}. */
    List<Flow> flows() {
        Expression named = net.called("net_migration");
        return List.of(
                sized(Flow.named("immigration").arrivingLike(Group.all()), named),
                sized(Flow.named("emigration").from(Group.all()), named.unaryMinus()));
    }

    private Flow sized(Flow flow, Expression signed) {
        return perHead ? flow.rate(signed.max(0)) : flow.people(Quota.perYear(signed.max(0)));
    }
}
