package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Solves a turnover for the rates that keep its levels' shares steady. Flows are in shares of the population a year. */
final class SteadyMoves {
    private static final double ROUNDING = 1e-9;

    private final Turnover turnover;
    private final Dimension groups;
    private final Expression shares;
    private final Map<Turnover.Pair, Expression> rates = new LinkedHashMap<>();

    /**
     * @param shares each level's share, within the other strata
     * @param drift how fast entry and exit alone would change those shares, a year
     */
    SteadyMoves(Turnover turnover, Expression shares, Expression exit, Expression drift) {
        this.turnover = turnover;
        this.groups = turnover.groups;
        this.shares = shares;
        for (Turnover.Given move : turnover.given) {
            String from = move.pair().from();
            rates.put(move.pair(), at(move.rate().apply(at(exit, from)), from).checkedAsRate(rateOf(move.pair())));
        }
        Map<Turnover.Pair, Expression> free = new LinkedHashMap<>();
        turnover.solved.forEach(pair -> free.put(pair, Expression.of(0)));
        Expression surplus = drift;
        for (Map.Entry<Turnover.Pair, Expression> move : rates.entrySet()) {
            Turnover.Pair pair = move.getKey();
            Expression flow = move.getValue().times(at(shares, pair.from()));
            boolean returned =
                    turnover.solved.isEmpty() && !rates.containsKey(pair.reversed()) && !turnover.isSettled(pair.to());
            if (returned) {
                free.put(pair.reversed(), flow);
            } else {
                surplus = surplus.plus(effect(pair).times(flow));
            }
        }
        solve(free, surplus);
    }

    /** Corrects the free flows, by least squares, until no level gains or loses. */
    private void solve(Map<Turnover.Pair, Expression> free, Expression surplus) {
        List<Turnover.Pair> pairs = List.copyOf(free.keySet());
        DMatrixRMaj incidence = new DMatrixRMaj(groups.size(), pairs.size());
        for (int k = 0; k < pairs.size(); k++) {
            incidence.set(groups.indexOf(pairs.get(k).from()), k, -1);
            incidence.set(groups.indexOf(pairs.get(k).to()), k, 1);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(pairs.size(), groups.size());
        if (!pairs.isEmpty()) {
            CommonOps_DDRM.pinv(incidence, inverse);
        }
        Expression left = surplus;
        for (int k = 0; k < pairs.size(); k++) {
            Turnover.Pair pair = pairs.get(k);
            Expression correction = Expression.by(groups, inverse.get2DData()[k])
                    .times(surplus)
                    .sum(groups)
                    .unaryMinus();
            left = left.plus(effect(pair).times(correction));
            Expression flow = correction.plus(Objects.requireNonNull(free.get(pair)));
            // Into an empty level nobody moves, so nobody need move back; out of one, no rate is high enough.
            Expression share = at(shares, pair.from());
            Expression unmet = flow.times(share.ratio(share).complement());
            rates.put(
                    pair,
                    flow.times(share.inverseOrZero())
                            .checkedAsRate(rateOf(pair) + " that keeps sizes steady")
                            .checking(
                                    unmet,
                                    -ROUNDING,
                                    ROUNDING,
                                    "the flow that turnover needs out of the empty '" + pair.from() + "'"));
        }
        for (String level : groups.levels()) {
            Expression gain = at(left, level);
            String what = "the yearly change in the share of '" + level + "', which no solved move can undo,";
            rates.replaceAll((pair, rate) -> rate.checking(gain, -ROUNDING, ROUNDING, what));
        }
    }

    Flow flow(List<Dimension> strata) {
        if (rates.isEmpty()) {
            throw new BadInputException("Turnover among '" + groups + "' has no moves. Give a rate or mean years.");
        }
        Map<Group, Expression> movers = new LinkedHashMap<>();
        if (turnover.bias.isEmpty()) {
            movers.put(Group.all(), Expression.of(1));
        } else {
            // The factors on the rate average 1 within each stratum. Where the odds are 1, they fold away.
            Expression odds = turnover.bias.get();
            Expression susceptible = People.in(Compartment.SUSCEPTIBLE, strata).ratio(People.in(Group.all(), strata));
            Expression others = odds.minus(1).times(susceptible).plus(1).inverseOrZero();
            movers.put(Compartment.SUSCEPTIBLE, odds.times(others));
            movers.put(Compartment.SUSCEPTIBLE.not(), others);
        }
        // A rule for each move, so that neither scenarios nor diagrams see moves that do not exist.
        Flow flow = null;
        for (Map.Entry<Group, Expression> kind : movers.entrySet()) {
            for (Map.Entry<Turnover.Pair, Expression> move : rates.entrySet()) {
                flow = (flow == null ? Flow.named("turnover") : flow.and())
                        .from(groups.is(move.getKey().from()).and(kind.getKey()))
                        .to(groups.is(move.getKey().to()))
                        .rate(move.getValue().times(kind.getValue()));
            }
        }
        return Objects.requireNonNull(flow);
    }

    private Expression effect(Turnover.Pair pair) {
        return Expression.indicator(groups.is(pair.to())).minus(Expression.indicator(groups.is(pair.from())));
    }

    private Expression at(Expression value, String level) {
        return value.over(List.of(groups)).at(groups.is(level));
    }

    private static String rateOf(Turnover.Pair pair) {
        return "the rate of turnover from '" + pair.from() + "' to '" + pair.to() + "'";
    }
}
