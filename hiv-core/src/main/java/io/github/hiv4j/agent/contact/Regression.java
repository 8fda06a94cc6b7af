package io.github.hiv4j.agent.contact;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A linear predictor for a tie: a sum of coefficients times covariates. The first person of a pair is the one who entered
 * the population earlier. Each setter returns a changed copy.
 */
public final class Regression implements Serializable {
    private static final long serialVersionUID = 1;

    record Effect(Covariate covariate, Expression coefficient) implements Serializable {}

    final List<Effect> effects;
    final Group leading;

    private Regression(List<Effect> effects, Group leading) {
        this.effects = effects;
        this.leading = leading;
    }

    /** A predictor with only an intercept. */
    public static Regression intercept(double value) {
        return intercept(Expression.of(value));
    }

    /** A predictor with only an intercept. */
    public static Regression intercept(Expression value) {
        return new Regression(List.of(new Effect(Covariate.INTERCEPT, value)), Group.all());
    }

    /** Adds a term. */
    public Regression plus(double coefficient, Covariate covariate) {
        return plus(Expression.of(coefficient), covariate);
    }

    /** Adds a term, whose coefficient parameter sets and scenarios can change. */
    public Regression plus(Expression coefficient, Covariate covariate) {
        return new Regression(Lists.plus(effects, new Effect(covariate, coefficient)), leading);
    }

    /** Where exactly one of a pair is in this group, that person is first. */
    public Regression ledBy(Group group) {
        return new Regression(effects, group);
    }

    List<Dimension> dimensions() {
        List<Dimension> dimensions = new ArrayList<>(leading.dimensions());
        for (Effect effect : effects) {
            for (Covariate.Pairing pairing : effect.covariate().pairings) {
                dimensions.addAll(pairing.first().dimensions());
                dimensions.addAll(pairing.second().dimensions());
            }
        }
        return dimensions;
    }
}
