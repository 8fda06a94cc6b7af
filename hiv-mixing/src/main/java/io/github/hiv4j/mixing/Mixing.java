package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.transmission.MixingRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How people divide their partnerships among groups. Within a group, partners are picked in proportion to the
 * partnerships that they offer. A mixing is immutable; give it to a partnership, or use it alone through {@link #shares}.
 */
public final class Mixing implements MixingRule {
    private static final long serialVersionUID = 1;
    /** Published rows are rounded, and often sum to 0.99 or 1.01. */
    private static final double ROUNDING = 0.0201;

    /** Shares by own and partner's group, from the partners that one person seeks a year. */
    private interface Shares extends Serializable {
        Expression of(Expression perYear);
    }

    /** The dimensions of the groups. */
    private final List<Dimension> dimensions;
    /** The rule. */
    private final Shares shares;

    /** The shares over the partnerships that the partner's group offers, if the rule gives them without dividing. */
    private final @Nullable Shares perOffer;

    private Mixing(List<Dimension> dimensions, Shares shares) {
        this(dimensions, shares, null);
    }

    private Mixing(List<Dimension> dimensions, Shares shares, @Nullable Shares perOffer) {
        this.perOffer = perOffer;
        this.dimensions = List.copyOf(dimensions);
        this.shares = shares;
        if (dimensions.stream().map(Dimension::name).distinct().count() != dimensions.size()) {
            throw new BadInputException("A mixing over " + dimensions + " has one dimension twice. Use each once.");
        }
    }

    /** Each group is picked in proportion to the partnerships that it offers. This is balanced already. */
    public static Mixing proportionate(Dimension... dimensions) {
        return assortative(List.of(dimensions), Collections.nCopies(dimensions.length, Expression.of(0)));
    }

    /** A share of partnerships, from 0 to 1, is kept within one's own level, and the rest are proportionate. */
    public static Mixing assortative(Dimension dimension, double share) {
        return assortative(dimension, Expression.of(share));
    }

    /** A share of partnerships, from 0 to 1, is kept within one's own level, and the rest are proportionate. */
    public static Mixing assortative(Dimension dimension, Expression share) {
        return assortative(List.of(dimension), List.of(share));
    }

    /**
     * Assortative in several dimensions at once: each is kept to one's own level with its share, independently, and
     * partners are picked proportionately from the pool that this leaves. It is balanced if the shares are the same for all.
     */
    public static Mixing assortative(List<Dimension> dimensions, List<Expression> shares) {
        if (dimensions.size() != shares.size()) {
            throw new BadInputException(
                    shares.size() + " shares were given for mixing by " + dimensions + ". Give one for each.");
        }
        List<Dimension> all = List.copyOf(dimensions);
        List<Expression> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            kept.add(shares.get(i).checkedAsProbability("the assortative share by " + all.get(i)));
        }
        Shares perOffer = perYear -> pools(Matrices.offered(perYear, all), all, kept, List.of(), 0);
        return new Mixing(
                all,
                perYear -> perOffer.of(perYear)
                        .times(Matrices.offered(perYear, all).ofPartner()),
                perOffer);
    }

    private static Expression pools(
            Expression offered, List<Dimension> all, List<Expression> kept, List<Dimension> open, int next) {
        if (next == all.size()) {
            return offered.sum(open).inverseOrZero().ofPartner();
        }
        List<Dimension> wider = new ArrayList<>(open);
        wider.add(all.get(next));
        return kept.get(next)
                .times(Matrices.identity(List.of(all.get(next))))
                .times(pools(offered, all, kept, open, next + 1))
                .plus(kept.get(next).complement().times(pools(offered, all, kept, wider, next + 1)));
    }

    /** Partners are always of the other of two levels, as between two sexes. Balance it if their totals differ. */
    public static Mixing opposite(Dimension dimension) {
        if (dimension.size() != 2) {
            throw new BadInputException("'" + dimension + "' has the levels " + dimension.levels()
                    + ", so none has one opposite. Give a matrix instead.");
        }
        return given(Matrices.identity(List.of(dimension)).complement(), dimension);
    }

    /** Reported shares, with a row for one's own group and a column for the partner's; see {@link Expression#of(LabelledMatrix, List, List)}. */
    public static Mixing given(LabelledMatrix shares, Dimension... dimensions) {
        return given(Expression.of(shares, List.of(dimensions), Matrices.partners(List.of(dimensions))), dimensions);
    }

    /**
     * Reported shares, over the dimensions and their {@code partner()} copies. Each row must sum to 1; one that is out by
     * up to 0.02, as rounded figures are, is used as it stands.
     */
    public static Mixing given(Expression shares, Dimension... dimensions) {
        List<Dimension> groups = List.of(dimensions);
        List<Dimension> partners = Matrices.partners(groups);
        Expression full = shares.over(groups).over(partners);
        if (full.dimensions().size() != 2 * groups.size()) {
            throw new BadInputException("The mixing matrix varies by " + shares.dimensions() + ", but mixes by "
                    + groups + ". Name all of its dimensions.");
        }
        Expression checked = full.checkedAsProbability("a share in the mixing matrix by " + groups);
        Expression guarded = checked.checking(
                checked.sum(partners),
                1 - ROUNDING,
                1 + ROUNDING,
                "the sum of a row of the mixing matrix by " + groups);
        return new Mixing(groups, perYear -> guarded);
    }

    /**
     * Mixing among three roles, balanced by head count as in Dimitrov et al. (2019). Three shares are held and the other
     * six follow from the sizes of the roles. A run in which one would be negative is invalid.
     *
     * @param role its levels are insertive, receptive and versatile, in that order
     * @param insertiveWithInsertive the share of insertive people's partners who are insertive
     * @param insertiveWithVersatile the share of insertive people's partners who are versatile
     * @param versatileWithVersatile the share of versatile people's partners who are versatile
     */
    public static Mixing byRole(
            Dimension role,
            Expression insertiveWithInsertive,
            Expression insertiveWithVersatile,
            Expression versatileWithVersatile) {
        if (role.size() != 3) {
            throw new BadInputException("Mixing by role needs three levels, insertive, receptive and versatile, but '"
                    + role + "' has " + role.levels() + ".");
        }
        Expression zero = Expression.of(0);
        Expression held = Expression.by(
                role,
                Expression.by(role.partner(), insertiveWithInsertive, zero, insertiveWithVersatile),
                zero,
                Expression.by(role.partner(), zero, zero, versatileWithVersatile));
        Expression checked = held.checkedAsProbability("a held share of mixing by role");
        return new Mixing(
                List.of(role), perYear -> Balancing.byRole().balance(checked, People.all(role), List.of(role)));
    }

    /** This mixing, mended at every instant so that both sides count the same partnerships. */
    public Mixing balancedBy(Balancing rule) {
        Shares reported = shares;
        List<Dimension> groups = dimensions;
        return new Mixing(
                groups, perYear -> rule.balance(reported.of(perYear), Matrices.offered(perYear, groups), groups));
    }

    /**
     * The product with a mixing over other dimensions. Each factor looks at the whole population, so the product keeps their
     * balance only where the dimensions are independent. A run fails if a combination of levels offers no partnerships while each
     * level does. For sexes that differ in risk, use {@link TwoSexMixing}.
     */
    public Mixing times(Mixing other) {
        List<Dimension> both = new ArrayList<>(dimensions);
        both.addAll(other.dimensions);
        Shares first = shares;
        Shares second = other.shares;
        List<Dimension> own = dimensions;
        List<Dimension> theirs = other.dimensions;
        return new Mixing(
                both,
                perYear -> first.of(perYear)
                        .times(second.of(perYear))
                        .checking(
                                gaps(Matrices.offered(perYear, both), own, theirs),
                                0,
                                0,
                                "the number of combinations of " + both
                                        + " that a product of mixings picks partners from, though they offer none (mix by all at once, or use TwoSexMixing),"));
    }

    private static Expression gaps(Expression offered, List<Dimension> first, List<Dimension> second) {
        return offered.ratio(offered)
                .complement()
                .times(Matrices.offersAny(offered.sum(first), second))
                .times(Matrices.offersAny(offered.sum(second), first))
                .sum(first)
                .sum(second);
    }

    /** The shares of each group's partnerships that are with each group, given partners per person per year. */
    public Expression shares(Expression partnersPerYear) {
        return shares.of(partnersPerYear);
    }

    @Override
    public Expression partners(Expression partnersPerYear) {
        Expression offered = Matrices.offeredByStratum(partnersPerYear, dimensions);
        if (perOffer != null) {
            return partnersPerYear.times(perOffer.of(partnersPerYear)).times(offered.ofPartner());
        }
        Expression partners = partnersPerYear.times(shares(partnersPerYear));
        List<Dimension> within = Matrices.others(partnersPerYear, dimensions);
        return within.isEmpty()
                ? partners
                : partners.times(
                        offered.times(offered.sum(within).inverseOrZero()).ofPartner());
    }
}
