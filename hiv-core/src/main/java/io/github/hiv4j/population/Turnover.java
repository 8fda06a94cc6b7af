package io.github.hiv4j.population;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.strata.Dimension;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Movement between the levels of a stratum that keeps their shares of the population steady. Give the moves that you
 * know, as rates or durations, and the others are solved for. By default each move is met by an equal flow back, and those
 * flows also make up for any difference between the levels in entry or exit. Deaths from HIV are not made up for.
 *
 * <p>Its flow is {@code turnover}. Values may vary by the other strata and with time. Where the shares vary by
 * age, the fewest people change level as they age that give the next age its shares. A turnover that needs a negative
 * rate, or cannot keep a level steady, is refused by name. Each setter returns a changed copy.
 */
public final class Turnover {
    record Pair(String from, String to) {
        Pair reversed() {
            return new Pair(to, from);
        }
    }

    /** A known move. Its rate follows from the rate of exit at its origin, if it comes from a duration. */
    record Given(Pair pair, UnaryOperator<Expression> rate, boolean fromDuration) {}

    final Dimension groups;
    final List<Given> given;
    final List<Pair> solved;
    final Optional<Expression> bias;

    private Turnover(Dimension groups, List<Given> given, List<Pair> solved, Optional<Expression> bias) {
        this.groups = groups;
        this.given = given;
        this.solved = solved;
        this.bias = bias;
        Set<Pair> seen = new HashSet<>();
        for (Pair pair : Lists.concat(given.stream().map(Given::pair).toList(), solved)) {
            if (groups.indexOf(pair.from) == groups.indexOf(pair.to) || !seen.add(pair)) {
                throw new BadInputException("Turnover from '" + pair.from + "' to '" + pair.to
                        + "' leads nowhere or is declared twice. Declare each move between two levels once.");
            }
            if (isSettled(pair.from) && given.stream().noneMatch(move -> move.fromDuration && move.pair.equals(pair))) {
                throw unsettling(pair.from);
            }
        }
    }

    /** Turnover with no moves yet. */
    public static Turnover among(Dimension groups) {
        return new Turnover(groups, List.of(), List.of(), Optional.empty());
    }

    /** A move at a known rate, per person of its origin per year. */
    public Turnover rate(String from, String to, Expression perYear) {
        return with(new Given(new Pair(from, to), exit -> perYear, false));
    }

    /** {@link #rate(String, String, Expression)} with a plain number. */
    public Turnover rate(String from, String to, double perYear) {
        return rate(from, to, Expression.of(perYear));
    }

    /** People stay at a level for so many years on average, until they exit or move to one other level. */
    public Turnover meanYears(String from, Expression years, String to) {
        return meanYears(from, years, Map.of(to, Expression.of(1)));
    }

    /** {@link #meanYears(String, Expression, String)} with a plain number. */
    public Turnover meanYears(String from, double years, String to) {
        return meanYears(from, Expression.of(years), to);
    }

    /**
     * People stay at a level for so many years on average, until they exit or move. Ageing out is not counted.
     *
     * @param destinations the share of those who move that goes to each level; they sum to 1
     */
    public Turnover meanYears(String from, Expression years, Map<String, Expression> destinations) {
        Map<String, Expression> ordered = new TreeMap<>(destinations);
        if (ordered.isEmpty() || isSettled(from)) {
            throw unsettling(from);
        }
        Dimension places = Dimension.of("destination", List.copyOf(ordered.keySet()));
        Expression shares = Expression.by(places, ordered.values().toArray(Expression[]::new))
                .checkedAsShares("the destinations of turnover from '" + from + "'", List.of(places));
        String what = "the rate of turnover out of '" + from + "' (1 over its mean years, less its exit rate)";
        Turnover turnover = this;
        for (String to : places.levels()) {
            turnover = turnover.with(new Given(
                    new Pair(from, to),
                    exit -> Rate.meanYears(years)
                            .minus(exit)
                            .checkedAsRate(what)
                            .times(shares.at(places.is(to))),
                    true));
        }
        return turnover;
    }

    /**
     * Solves for the rate of this move. Once any move is named, only those named are solved for, and there are no flows
     * back by default. If several solutions remain, that with the least sum of squared flows is taken.
     */
    public Turnover solving(String from, String to) {
        return new Turnover(groups, given, Lists.plus(solved, new Pair(from, to)), bias);
    }

    /**
     * Changes who moves, and not how many: susceptibles move at so many times the rate of the others in their stratum.
     * So it is the odds ratio of being susceptible, among movers against all. It may vary by the strata that they leave.
     */
    public Turnover favouringSusceptibles(Expression oddsRatio) {
        if (bias.isPresent()) {
            throw new BadInputException("Turnover is biased twice. Give one odds ratio; it may vary by strata.");
        }
        Expression checked = oddsRatio.checkedAsRate("the odds ratio of turnover");
        return new Turnover(groups, given, solved, Optional.of(checked));
    }

    /** {@link #favouringSusceptibles(Expression)} with a plain number. */
    public Turnover favouringSusceptibles(double oddsRatio) {
        return favouringSusceptibles(Expression.of(oddsRatio));
    }

    /** Whether a duration already says how fast people leave a level, so that no other move may. */
    boolean isSettled(String level) {
        return given.stream().anyMatch(move -> move.fromDuration && move.pair.from.equals(level));
    }

    private static BadInputException unsettling(String level) {
        return new BadInputException("The mean years in '" + level + "' must cover every move out of it."
                + " Give all its destinations in that one call.");
    }

    private Turnover with(Given move) {
        return new Turnover(groups, Lists.plus(given, move), solved, bias);
    }
}
