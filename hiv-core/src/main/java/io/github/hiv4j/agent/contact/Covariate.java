package io.github.hiv4j.agent.contact;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.List;

/**
 * What a regression coefficient multiplies, for one tie: a kind of pair, a layer, a duration or ages, or a product of
 * those. A product may hold the duration twice, the sum of ages twice, or the gap in age once.
 */
public final class Covariate implements Serializable {
    private static final long serialVersionUID = 1;

    /** The constant 1. */
    public static final Covariate INTERCEPT = of(Term.CONSTANT);
    /** The years since the tie began. */
    public static final Covariate DURATION = of(Term.DURATION);
    /** The sum of the two exact ages, in years. */
    public static final Covariate AGE_SUM = of(Term.AGE_SUM);
    /** The difference between the two exact ages, in years. */
    public static final Covariate AGE_GAP = of(Term.AGE_GAP);

    /** The part that changes with time. */
    enum Term {
        CONSTANT,
        DURATION,
        DURATION_SQUARED,
        AGE_SUM,
        AGE_SUM_SQUARED,
        AGE_GAP
    }

    /** Holds when the first person is in one group and the second in another, or else when that is not so. */
    record Pairing(Group first, Group second, boolean negated) implements Serializable {}

    final Term term;
    final double scale;
    final List<Pairing> pairings;
    final List<String> layers;

    private Covariate(Term term, double scale, List<Pairing> pairings, List<String> layers) {
        this.term = term;
        this.scale = scale;
        this.pairings = pairings;
        this.layers = layers;
    }

    private static Covariate of(Term term) {
        return new Covariate(term, 1, List.of(), List.of());
    }

    /** 1 if the first person is in one group and the second in the other. The regression says who is first. */
    public static Covariate pair(Group first, Group second) {
        return new Covariate(Term.CONSTANT, 1, List.of(new Pairing(first, second, false)), List.of());
    }

    /** 1 if both people are in a group. */
    public static Covariate both(Group group) {
        return pair(group, group);
    }

    /** 1 if either person is in a group. */
    public static Covariate either(Group group) {
        return new Covariate(Term.CONSTANT, 1, List.of(new Pairing(group.not(), group.not(), true)), List.of());
    }

    /** 1 for a tie of this layer. */
    public static Covariate layer(String name) {
        return new Covariate(Term.CONSTANT, 1, List.of(), List.of(name));
    }

    /** This in another unit: {@code DURATION.times(52)} is in weeks. */
    public Covariate times(double factor) {
        return new Covariate(term, scale * factor, pairings, layers);
    }

    /** The interaction of this and another. */
    public Covariate times(Covariate other) {
        Term product;
        if (term == Term.CONSTANT || other.term == Term.CONSTANT) {
            product = term == Term.CONSTANT ? other.term : term;
        } else if (term == other.term && (term == Term.DURATION || term == Term.AGE_SUM)) {
            product = term == Term.DURATION ? Term.DURATION_SQUARED : Term.AGE_SUM_SQUARED;
        } else {
            throw new BadInputException("A covariate cannot multiply " + term + " by " + other.term
                    + ". Use age bands, through pair(...), for such an interaction.");
        }
        return new Covariate(
                product,
                scale * other.scale,
                Lists.concat(pairings, other.pairings),
                Lists.concat(layers, other.layers));
    }

    /** The square. */
    public Covariate squared() {
        return times(this);
    }

    boolean readsAges() {
        return term == Term.AGE_SUM || term == Term.AGE_SUM_SQUARED || term == Term.AGE_GAP;
    }
}
