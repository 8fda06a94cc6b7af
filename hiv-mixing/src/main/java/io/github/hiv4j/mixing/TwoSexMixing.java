package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Block;
import io.github.hiv4j.expression.Constraint;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import io.github.hiv4j.strata.LabelledMatrix;
import io.github.hiv4j.transmission.MixingRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Partnerships between two sides, such as women and men, and never within one. The sides agree on a total, by default
 * the harmonic mean of what they offer, and each group keeps its share of its side's offer. Preferences are odds, fitted
 * to those shares at every instant as in {@link ProportionalFit}.
 *
 * <p>With no preference or one, the fit has a closed form. With more it iterates, one parameter set at a time.
 * A run whose shares cannot be fitted fails, and names the groups. Each setter returns a changed copy.
 */
public final class TwoSexMixing implements MixingRule {
    private static final long serialVersionUID = 1;

    private record Preference(Group first, Group second, Expression odds) implements Serializable {}

    /** One side. */
    private final Group first;

    /** The other side. */
    private final Group second;

    /** The preferences, which multiply where they overlap. */
    private final List<Preference> preferences;

    /** How far the first side sets the total; none for the harmonic mean. */
    private final @Nullable Expression weight;

    private TwoSexMixing(Group first, Group second, List<Preference> preferences, @Nullable Expression weight) {
        this.first = first;
        this.second = second;
        this.preferences = preferences;
        this.weight = weight;
    }

    /** Proportionate mixing between two groups of strata. People in neither form no partnerships. */
    public static TwoSexMixing between(Group first, Group second) {
        Group both = first.and(second);
        if (Cell.all(both.dimensions()).stream().anyMatch(both::contains)) {
            throw new BadInputException("The sides [" + first + "] and [" + second
                    + "] of a two-sex mixing overlap. Put each stratum on one side at most.");
        }
        return new TwoSexMixing(first, second, List.of(), null);
    }

    /** A preference; see {@link #preferring(Group, Group, Expression)}. */
    public TwoSexMixing preferring(Group ofFirst, Group ofSecond, double odds) {
        return preferring(ofFirst, ofSecond, Expression.of(odds));
    }

    /**
     * Multiplies the odds that these people of the first side pair with those of the second. Alone, it is the odds ratio
     * of their two-by-two table: 1 is no preference, and 0 forbids the pair. It may vary with time.
     */
    public TwoSexMixing preferring(Group ofFirst, Group ofSecond, Expression odds) {
        String what = "the odds of pairing [" + ofFirst + "] with [" + ofSecond + "]";
        List<Preference> more = new ArrayList<>(preferences);
        more.add(new Preference(ofFirst, ofSecond, single(odds, what).checkedAsRate(what)));
        return new TwoSexMixing(first, second, List.copyOf(more), weight);
    }

    /** A preference for each entry of a matrix: its rows are the first side's levels, and its columns the second's. */
    public TwoSexMixing preferring(Dimension groups, LabelledMatrix odds) {
        TwoSexMixing mixing = this;
        for (String row : odds.rows()) {
            for (String column : odds.columns()) {
                mixing = mixing.preferring(groups.is(row), groups.is(column), odds.get(row, column));
            }
        }
        return mixing;
    }

    /**
     * Takes the total to be a weighted geometric mean of the two offers.
     *
     * @param weightOfFirst from 0 to 1; at 1 the first side keeps its numbers of partners, and the second adjusts
     */
    public TwoSexMixing compromise(Expression weightOfFirst) {
        String what = "the weight of a compromise";
        return new TwoSexMixing(
                first, second, preferences, single(weightOfFirst, what).checkedAsProbability(what));
    }

    /** {@link #compromise(Expression)} with a plain number. */
    public TwoSexMixing compromise(double weightOfFirst) {
        return compromise(Expression.of(weightOfFirst));
    }

    private static Expression single(Expression value, String what) {
        if (!value.dimensions().isEmpty()) {
            throw new BadInputException(
                    "One number is needed for " + what + ", but it varies by " + value.dimensions() + ".");
        }
        return value;
    }

    @Override
    public Expression partners(Expression partnersPerYear) {
        Group named = first.and(second);
        for (Preference preference : preferences) {
            named = named.and(preference.first).and(preference.second);
        }
        List<Dimension> strata = partnersPerYear.over(named.dimensions()).dimensions();
        Side rows = new Side(
                "first", first, preferences.stream().map(Preference::first).toList(), strata);
        Side columns = new Side(
                "second", second, preferences.stream().map(Preference::second).toList(), strata);

        Expression offered = partnersPerYear.times(People.in(Group.all(), strata));
        Expression byRow = rows.total(offered);
        Expression byColumn = columns.total(offered);
        Expression ours = byRow.sum(rows.classes);
        Expression theirs = byColumn.sum(columns.classes);
        Expression total = weight == null
                ? ours.times(theirs).times(2).ratio(ours.plus(theirs))
                : ours.max(0).power(weight).times(theirs.max(0).power(weight.complement()));
        // Partnerships formed, for each pair of an offer from one class and an offer from the other.
        Expression matched = shares(rows, columns, byRow.ratio(ours), byColumn.ratio(theirs))
                .times(total)
                .times(byRow.inverseOrZero())
                .times(byColumn.inverseOrZero());
        Expression oneWay = rows.membership()
                .times(columns.membership().rename(toPartners(strata)))
                .times(matched)
                .sum(rows.classes, columns.classes);
        return partnersPerYear
                .times(oneWay.plus(Matrices.transpose(oneWay, strata)))
                .times(offered.ofPartner());
    }

    private static Map<Dimension, Dimension> toPartners(List<Dimension> strata) {
        return strata.stream().collect(Collectors.toMap(dimension -> dimension, Dimension::partner));
    }

    /** The share of all partnerships that each pair of classes has. */
    private Expression shares(Side rows, Side columns, Expression rowShares, Expression columnShares) {
        if (preferences.isEmpty()) {
            return rowShares.times(columnShares);
        }
        if (preferences.size() == 1 && rows.classes.size() == 2 && columns.classes.size() == 2) {
            Preference only = preferences.get(0);
            Group row = rows.within(only.first);
            Group column = columns.within(only.second);
            Expression ours = rowShares.at(row);
            Expression theirs = columnShares.at(column);
            Expression both = preferredShare(only, ours, theirs);
            return both.plus(1)
                    .minus(ours)
                    .minus(theirs)
                    .except(row, ours.minus(both))
                    .except(column, theirs.minus(both))
                    .except(row.and(column), both)
                    .max(0);
        }
        List<Dimension> table = List.of(rows.classes, columns.classes);
        int width = columns.classes.size();
        Expression[] products = new Expression[rows.classes.size() * width];
        Arrays.fill(products, Expression.of(1));
        for (Preference preference : preferences) {
            int[] preferred = columns.positionsWithin(preference.second);
            for (int row : rows.positionsWithin(preference.first)) {
                for (int column : preferred) {
                    products[row * width + column] = products[row * width + column].times(preference.odds);
                }
            }
        }
        Expression odds = Expression.tabulate(
                table,
                cell -> products[
                        rows.classes.indexOf(cell.level(rows.classes)) * width
                                + columns.classes.indexOf(cell.level(columns.classes))]);
        return Block.of(
                "proportional fitting",
                List.of(rowShares, columnShares, odds),
                table,
                new FittingBlock(rows.classes.levels(), columns.classes.levels()));
    }

    /** The cell of a two-by-two table with given margins and odds ratio (Plackett 1965), stable at extreme odds. */
    private static Expression preferredShare(Preference preference, Expression ours, Expression theirs) {
        Expression odds = preference.odds;
        Expression excess = odds.minus(1);
        Expression product = ours.times(theirs);
        Expression linear = excess.times(ours.plus(theirs)).plus(1);
        Expression root = excess.times(ours.minus(theirs))
                .power(2)
                .plus(excess.times(2).times(ours.plus(theirs).minus(product.times(2))))
                .plus(1)
                .max(0)
                .sqrt();
        // What the margins force into the cell, however low the odds.
        Expression forced = linear.min(0).times(excess.inverseOrZero());
        Expression both = odds.times(2)
                .times(product)
                .ratio(linear.max(linear.unaryMinus()).plus(root))
                .plus(forced);
        return both.subjectTo(
                new Constraint(
                        "forbidden pairs of [" + preference.first + "] with [" + preference.second + "]",
                        odds.ratio(odds).complement().times(forced),
                        -1,
                        1e-9,
                        "That share of partnerships has nobody else to pair with. Allow the pair, or change the numbers of partners."));
    }
}
