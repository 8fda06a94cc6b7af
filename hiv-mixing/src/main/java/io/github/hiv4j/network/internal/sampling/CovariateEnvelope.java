package io.github.hiv4j.network.internal.sampling;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.Statistic;
import io.github.hiv4j.network.internal.model.TieOdds;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The part of a tie's odds that comes from people's numbers. Pairs are proposed by an upper bound on it, and thinned.
 * Numbers give no notice of change, so a term whose bound needs them reads everybody's at each tick.
 */
final class CovariateEnvelope {
    private static final int BANDS = 32;
    private static final double NARROWEST = 0.1;

    private record Effect(IntToDoubleFunction value, double coefficient) {}

    private final Agents agents;
    private final Effect[] sums;
    private final Effect[] gaps;
    private double highest;
    private double width = NARROWEST;
    private double gapBound;

    CovariateEnvelope(TieOdds odds, NodeAttributes traits) {
        agents = traits.agents;
        sums = effects(odds, traits, Statistic.Kind.COVARIATE);
        gaps = effects(odds, traits, Statistic.Kind.DIFFERENCE);
    }

    private static Effect[] effects(TieOdds odds, NodeAttributes traits, Statistic.Kind kind) {
        return IntStream.range(0, odds.coefficients.length)
                .filter(k -> odds.layer.term(k).kind() == kind)
                .mapToObj(k -> new Effect(traits.reader(odds.layer.term(k)), odds.coefficients[k]))
                .toArray(Effect[]::new);
    }

    boolean isEmpty() {
        return sums.length + gaps.length == 0;
    }

    /** How many bands of similar weight people fall into. */
    int bands() {
        return sums.length == 0 ? 1 : BANDS;
    }

    /** Finds the bounds for the numbers as they stand. */
    void survey() {
        if (sums.length > 0) {
            DoubleSummaryStatistics scores = summary(this::score);
            highest = scores.getMax();
            width = Math.max(NARROWEST, range(scores) / BANDS);
        }
        gapBound = 0;
        for (Effect gap : gaps) {
            gapBound += gap.coefficient > 0 ? gap.coefficient * range(summary(gap.value)) : 0;
        }
    }

    private DoubleSummaryStatistics summary(IntToDoubleFunction value) {
        return IntStream.range(0, agents.slots())
                .filter(agents::isPresent)
                .mapToDouble(value)
                .summaryStatistics();
    }

    private static double range(DoubleSummaryStatistics values) {
        return Math.max(0, values.getMax() - values.getMin());
    }

    private double score(int person) {
        double score = 0;
        for (Effect sum : sums) {
            score += sum.coefficient * sum.value.applyAsDouble(person);
        }
        return score;
    }

    int band(int person) {
        return sums.length == 0 ? 0 : (int) Math.min((highest - score(person)) / width, BANDS - 1);
    }

    /** The greatest weight in a band, relative to the first. */
    double weight(int band) {
        return StrictMath.exp(-band * width);
    }

    /** The log of the bound for two people of the first band. */
    double logBound() {
        return 2 * highest + gapBound;
    }

    /** A pair's odds as a share of their bound. */
    double share(int one, int other) {
        double log = score(one) + score(other) + (band(one) + band(other)) * width - logBound();
        for (Effect gap : gaps) {
            log += gap.coefficient * Math.abs(gap.value.applyAsDouble(one) - gap.value.applyAsDouble(other));
        }
        return StrictMath.exp(log);
    }
}
