package io.github.hiv4j.transmission;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.Split;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Transmission from an infected partner to a susceptible. Values vary by the susceptible's dimensions under their own
 * names, and by the partner's through {@link Expression#ofPartner()}. The infectiousness that the natural history and
 * the cascade declare is applied on top. Each setter returns a changed copy.
 */
public final class Kernel implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Dimension POSITION = Dimension.of("position", "insertive", "receptive");

    /** Kernels of which each partnership has one, by weights that sum to 1. */
    private final List<ImmutableKernelTerms> kinds;

    private Kernel(List<ImmutableKernelTerms> kinds) {
        this.kinds = kinds;
    }

    private static Kernel of(KernelTerms.Form form, Expression risk) {
        Expression one = Expression.of(1);
        return new Kernel(List.of(ImmutableKernelTerms.builder()
                .form(form)
                .risk(risk)
                .factor(one)
                .acts(one)
                .weight(one)
                .build()));
    }

    /** Each act is an independent chance of this size, from 0 to 1. */
    public static Kernel binomial(double perAct) {
        return binomial(Expression.of(perAct));
    }

    /** Each act is an independent chance of this size, from 0 to 1. There is one act unless {@link #acts} says more. */
    public static Kernel binomial(Expression perAct) {
        return of(KernelTerms.Form.BINOMIAL, perAct);
    }

    /** One chance, from 0 to 1, for the whole partnership. */
    public static Kernel perPartnership(Expression probability) {
        return of(KernelTerms.Form.ONCE, probability);
    }

    /** {@link #perPartnership(Expression)} with a plain number. */
    public static Kernel perPartnership(double probability) {
        return perPartnership(Expression.of(probability));
    }

    /** A plain rate per year, so that the force of infection is this times the infectious share of partners. */
    public static Kernel rate(Expression perYear) {
        return of(KernelTerms.Form.RATE, perYear);
    }

    /** {@link #rate(Expression)} with a plain number. */
    public static Kernel rate(double perYear) {
        return rate(Expression.of(perYear));
    }

    /** A share of partnerships, from 0 to 1, follow the first kernel, and the rest the second. */
    public static Kernel mixture(Expression share, Kernel first, Kernel second) {
        Expression checked = share.checkedAsProbability("the share of a mixture of kernels");
        return new Kernel(Lists.concat(
                first.with(terms -> terms.withWeight(terms.weight().times(checked))).kinds,
                second.with(terms -> terms.withWeight(terms.weight().times(checked.complement()))).kinds));
    }

    /**
     * The mean factor that a co-factor, such as genital ulcers, puts on the risk. Give it to {@link #susceptibility} or
     * {@link #infectiousness}, by which partner has it.
     *
     * @param prevalence the share who have it, from 0 to 1
     * @param relativeRisk the risk with it over the risk without
     */
    public static Expression coFactor(Expression prevalence, Expression relativeRisk) {
        return prevalence
                .checkedAsProbability("the prevalence of a co-factor")
                .times(relativeRisk
                        .checkedAsRate("the relative risk of a co-factor")
                        .minus(1))
                .plus(1);
    }

    /** The acts in one partnership; not necessarily a whole number. */
    public Kernel acts(double count) {
        return acts(Expression.of(count));
    }

    /** The acts in one partnership, of all types together; not necessarily a whole number. */
    public Kernel acts(Expression count) {
        return perAct("acts", terms -> terms.withActs(count));
    }

    /** Divides the acts among types by shares that sum to 1. Risks and protections may then vary by type. */
    public Kernel actTypes(Dimension types, Expression shares) {
        Split split =
                new Split(shares.checkedAsShares("the shares of acts by " + types, List.of(types)), List.of(types));
        return perAct("act types", terms -> terms.withActTypes(Lists.plus(terms.actTypes(), split)));
    }

    /**
     * Divides the acts by position. The kernel's own risk is that of the insertive partner.
     *
     * @param receptiveShare the share of acts in which the susceptible is receptive, often by both partners' roles
     * @param receptiveRisk the risk of a receptive act over that of an insertive one
     */
    public Kernel positions(Expression receptiveShare, Expression receptiveRisk) {
        return actTypes(POSITION, Expression.by(POSITION, receptiveShare.complement(), receptiveShare))
                .susceptibility(Expression.by(POSITION, Expression.of(1), receptiveRisk));
    }

    /** A factor on the risk, by the susceptible's levels. Factors multiply. */
    public Kernel susceptibility(Expression factor) {
        Expression checked = factor.checkedAsRate("a factor on the risk of transmission");
        return with(terms -> terms.withFactor(terms.factor().times(checked)));
    }

    /** A factor on the risk, by the infected partner's levels under their own names. Factors multiply. */
    public Kernel infectiousness(Expression factor) {
        return susceptibility(factor.ofPartner());
    }

    /** The most that the chance can be after all factors and before any protection, from 0 to 1. */
    public Kernel cappedAt(double most) {
        if (!(most >= 0 && most <= 1)) {
            throw new BadInputException(
                    "A kernel is capped at " + Problems.show(most) + ". Give a probability from 0 to 1.");
        }
        return with(terms -> terms.withCap(most));
    }

    /** A protection; see {@link #protectedBy(String, Expression, Expression)}. */
    public Kernel protectedBy(String name, double coverage, double efficacy) {
        return protectedBy(name, Expression.of(coverage), Expression.of(efficacy));
    }

    /**
     * A protection, such as condoms. Several overlap independently.
     *
     * @param coverage the share of acts that it covers, from 0 to 1
     * @param efficacy the share of the risk that it removes from those, from 0 to 1
     */
    public Kernel protectedBy(String name, Expression coverage, Expression efficacy) {
        KernelTerms.Protection protection = new KernelTerms.Protection(
                name,
                coverage.checkedAsProbability("the coverage of " + name),
                efficacy.checkedAsProbability("the efficacy of " + name));
        return with(terms -> {
            if (terms.protections().stream().anyMatch(other -> other.name().equals(name))) {
                throw new BadInputException("A kernel is protected by '" + name + "' twice. Remove or rename one.");
            }
            return terms.withProtections(Lists.plus(terms.protections(), protection));
        });
    }

    boolean isRate() {
        return kinds.get(0).form() == KernelTerms.Form.RATE;
    }

    Expression chance(String partnership, Expression relativeRisk) {
        // A binomial chance is the negative of something, so a mixture of them changes sign once, after the sum.
        boolean negated = kinds.size() > 1 && kinds.get(0).form() == KernelTerms.Form.BINOMIAL;
        List<Expression> parts = new ArrayList<>();
        for (KernelTerms terms : kinds) {
            Expression part = terms.weight().times(terms.chance(partnership, relativeRisk));
            parts.add(negated ? part.unaryMinus() : part);
        }
        return negated ? KernelTerms.total(parts).unaryMinus() : KernelTerms.total(parts);
    }

    private Kernel perAct(String what, UnaryOperator<ImmutableKernelTerms> change) {
        if (kinds.stream().anyMatch(terms -> terms.form() != KernelTerms.Form.BINOMIAL)) {
            throw new BadInputException("Only a binomial kernel has " + what + ". Start with Kernel.binomial(...).");
        }
        return with(change);
    }

    private Kernel with(UnaryOperator<ImmutableKernelTerms> change) {
        return new Kernel(kinds.stream().map(change).toList());
    }
}
