package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.LabelledMatrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A rule that makes the partnerships which one group has with another equal those that the other has with it. Rules
 * start from the reported shares each time, and have no memory. A pair of groups of which one offers nothing forms none.
 */
public final class Balancing implements Serializable {
    private static final long serialVersionUID = 1;

    private interface Rule extends Serializable {
        Expression balance(Expression shares, Expression offered, List<Dimension> groups);
    }

    /** Partnerships formed, from those that this side wants and those that the other side does. */
    private interface Agreement extends Serializable {
        Expression of(Expression ours, Expression theirs, List<Dimension> groups);
    }

    /** The rule. */
    private final Rule rule;

    private Balancing(Rule rule) {
        this.rule = rule;
    }

    private static Balancing agreed(Agreement agreement) {
        return new Balancing((shares, offered, groups) -> {
            Expression wanted = offered.times(shares);
            Expression weight = offered.inverseOrZero();
            return agreement
                    .of(wanted, Matrices.transpose(wanted, groups), groups)
                    .times(weight);
        });
    }

    /** The two sides meet at the arithmetic mean of what they want. Numbers of partners change. */
    public static Balancing arithmeticMean() {
        Balancing mean = agreed((ours, theirs, groups) -> ours.plus(theirs).div(2));
        // The mean with an empty group is not 0, so those pairs are taken out.
        return new Balancing((shares, offered, groups) -> {
            Expression any = Matrices.offersAny(offered, groups);
            return mean.balance(shares, offered, groups).times(any).times(any.ofPartner());
        });
    }

    /** The two sides meet at the geometric mean of what they want. Numbers of partners change. */
    public static Balancing geometricMean() {
        return agreed((ours, theirs, groups) -> ours.times(theirs).max(0).sqrt());
    }

    /** The two sides meet at the harmonic mean of what they want. Numbers of partners change. */
    public static Balancing harmonicMean() {
        return agreed((ours, theirs, groups) -> ours.times(theirs).times(2).ratio(ours.plus(theirs)));
    }

    /**
     * Garnett and Anderson's (1994) compromise: a weighted geometric mean. Pairs with both on one side meet halfway.
     *
     * @param side the groups on one side, such as women
     * @param weight how far that side has its way, from 0 to 1; at 1 it keeps its numbers and the other side adjusts
     */
    public static Balancing compromise(Group side, Expression weight) {
        if (!weight.dimensions().isEmpty()) {
            throw new BadInputException("The weight of a compromise varies by " + weight.dimensions()
                    + ", so the two sides would not agree. Give one weight.");
        }
        Expression member = Expression.indicator(side);
        Expression lean =
                weight.checkedAsProbability("the weight of a compromise").minus(0.5);
        Expression ours = member.minus(member.ofPartner()).times(lean).plus(0.5);
        return agreed((wanted, theirs, groups) -> {
            if (!Matrices.others(member, groups).isEmpty()) {
                throw new BadInputException(
                        "The side [" + side + "] of a compromise is not made of the groups " + groups + " that mix.");
            }
            Expression both = wanted.times(theirs).max(0);
            return wanted.max(0)
                    .power(ours)
                    .times(theirs.max(0).power(ours.complement()))
                    .times(both.ratio(both));
        });
    }

    /** Garnett and Anderson's compromise; see {@link #compromise(Group, Expression)}. */
    public static Balancing compromise(Group side, double weight) {
        return compromise(side, Expression.of(weight));
    }

    /**
     * The side that wants more is cut to the other, and what it could not form moves inside its own group, as in
     * Dimitrov et al. (2019). Numbers of partners do not change, and the reported diagonal is never read.
     */
    public static Balancing cutLargerSide() {
        Balancing smaller = agreed((ours, theirs, groups) -> ours.min(theirs));
        return new Balancing((shares, offered, groups) -> {
            Expression identity = Matrices.identity(groups);
            Expression between = identity.complement().times(smaller.balance(shares, offered, groups));
            return between.plus(
                    identity.times(between.sum(Matrices.partners(groups)).complement()));
        });
    }

    /**
     * For three groups, insertive, receptive and versatile in that order: holds the shares insertive-insertive,
     * insertive-versatile and versatile-versatile, and solves for the other six. It fails if one would be negative.
     */
    public static Balancing byRole() {
        return new Balancing(Balancing::solveRoles);
    }

    private static Expression solveRoles(Expression shares, Expression sizes, List<Dimension> groups) {
        if (groups.size() != 1 || groups.get(0).size() != 3) {
            throw new BadInputException(
                    "Balancing by role needs one dimension of three levels, but the mixing is by " + groups + ".");
        }
        Dimension role = groups.get(0);
        Dimension partner = role.partner();
        List<String> levels = role.levels();
        BiFunction<Integer, Integer, Expression> held =
                (row, column) -> shares.at(role.is(levels.get(row)).and(partner.is(levels.get(column))));
        IntFunction<Expression> size = level -> sizes.at(role.is(levels.get(level)));
        Expression insertiveReceptive = held.apply(0, 0).plus(held.apply(0, 2)).complement();
        Expression receptiveInsertive = insertiveReceptive.times(size.apply(0).div(size.apply(1)));
        Expression versatileInsertive = held.apply(0, 2).times(size.apply(0).div(size.apply(2)));
        Expression versatileReceptive =
                versatileInsertive.plus(held.apply(2, 2)).complement();
        Expression receptiveVersatile = versatileReceptive.times(size.apply(2).div(size.apply(1)));
        Expression solved = Expression.by(
                role,
                Expression.by(partner, held.apply(0, 0), insertiveReceptive, held.apply(0, 2)),
                Expression.by(
                        partner,
                        receptiveInsertive,
                        receptiveInsertive.plus(receptiveVersatile).complement(),
                        receptiveVersatile),
                Expression.by(partner, versatileInsertive, versatileReceptive, held.apply(2, 2)));
        return solved.subjectTo(Constraint.notNegative(
                        "mixing by " + role, solved, "The held shares cannot be balanced at these sizes of the roles."))
                .subjectTo(new Constraint(
                        "size of a " + role,
                        sizes,
                        Double.MIN_NORMAL,
                        Double.MAX_VALUE,
                        "Every role needs people in it."));
    }

    /**
     * The balanced shares of each group's offered partnerships, by own and partner's group. A row sums to the factor by
     * which the group's number of partners changes.
     *
     * @param shares the reported shares, over the groups' dimensions and their {@code partner()} copies
     * @param offered the partnerships that each group offers a year
     */
    public Expression balance(Expression shares, Expression offered, List<Dimension> groups) {
        List<Dimension> both = new ArrayList<>(groups);
        both.addAll(Matrices.partners(groups));
        List<Dimension> others = Matrices.others(shares, both);
        if (!others.isEmpty()) {
            throw new BadInputException("The shares vary by " + others + ", but are balanced only by " + groups
                    + ", so the two sides would not agree. Mix by those dimensions too.");
        }
        return rule.balance(shares, offered, groups);
    }

    /**
     * Balances a matrix outside any model. Its groups are the levels of a dimension, whose order the result follows.
     *
     * @param shares the reported shares, with a row for one's own group
     * @param offered the partnerships that each group offers a year: its size times its partners a year
     */
    public BalanceReport balance(Dimension groups, LabelledMatrix shares, double... offered) {
        List<Dimension> by = List.of(groups);
        Expression reported =
                Expression.of(shares, by, Matrices.partners(by)).checkedAsProbability("a share in the mixing matrix");
        Expression supply = Expression.by(groups, offered).checkedAsRate("the number of partnerships offered");
        // Adding zeros of the right shape fixes the order of the cells.
        Expression rowsFirst = Expression.of(0).over(List.of(groups, groups.partner()));
        double[] balanced = rowsFirst.plus(balance(reported, supply, by)).valuesAt(0, ParameterSet.defaults());
        DMatrixRMaj result = DMatrixRMaj.wrap(groups.size(), groups.size(), balanced);
        return new BalanceReport(shares, LabelledMatrix.of(groups.levels(), groups.levels(), result), offered);
    }

    /** Balances an EJML matrix, whose groups are the levels {@code 1}, {@code 2}... of the dimension {@code group}. It is not changed. */
    public BalanceReport balance(DMatrixRMaj shares, double... offered) {
        List<String> labels = IntStream.rangeClosed(1, offered.length)
                .mapToObj(Integer::toString)
                .toList();
        return balance(Dimension.of("group", labels), LabelledMatrix.of(labels, labels, shares), offered);
    }
}
