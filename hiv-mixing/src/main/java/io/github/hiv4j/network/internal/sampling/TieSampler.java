package io.github.hiv4j.network.internal.sampling;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.TieOdds;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Draws one layer's ties. It never visits pairs one by one, unless most of them are tied: a pair of groups is chosen by
 * its total odds, and then a person from each by weight.
 */
public final class TieSampler {
    // Lifetimes of a tie, in units of the network's memory, after which exp(-12) of the starting state is left.
    private static final double BURN_IN = 12;
    // The most by which fixed weights may misstate the odds of a new tie, on average and whatever the sign.
    private static final double SHORTCUT_ERROR = 0.025;
    private static final double PATIENCE = 2000;
    private static final int BETWEEN_CHECKS = 1024;

    private final TieOdds odds;
    private final NodeAttributes traits;
    private final Agents agents;
    private final Ties ties;
    private final Draws random;
    private final CovariateEnvelope covariates;
    private final WeightedNodeSampler candidates;
    private final boolean dependent;
    private final double[] weights;
    // For each group, the total odds with everybody of a person of weight 1, before scaling.
    private final double[] reach;
    private double[][] table;
    private double scale;

    public TieSampler(TieOdds odds, NodeAttributes traits, Draws random) {
        this.odds = odds;
        this.traits = traits;
        this.random = random;
        agents = traits.agents;
        ties = agents.ties(odds.layer.name());
        covariates = new CovariateEnvelope(odds, traits);
        candidates = new WeightedNodeSampler(odds, traits, covariates);
        dependent = odds.layer.dependsOnDegree();
        weights = candidates.weights;
        reach = new double[weights.length];
        table = odds.byGroups;
    }

    public void resume() {
        candidates.forgetTotals();
    }

    /** Replaces the ties with an independent draw from the fitted model. */
    public void redraw(int tick) {
        ties.clear();
        form(odds.byGroups, false, tick);
    }

    /**
     * Adds a draw from the model with these odds between groups, given that the present ties stay. Where ties affect
     * each other, a shortcut that ignores this among the new ones is taken if it is allowed and does little harm.
     */
    public void form(double[][] byGroups, boolean shortcut, int tick) {
        if (!prepare(byGroups)) {
            return;
        }
        if (!dependent || (shortcut && shortcutError() <= SHORTCUT_ERROR)) {
            double people = agents.size();
            if (!dependent && proposalRate() > people * people / 2) {
                visitEveryPair(tick);
            } else {
                scatter(tick);
            }
        } else {
            birthAndDeath(BURN_IN * odds.memory, ties.size(), null, tick);
        }
    }

    /** Lets ties come and go for a time in which each is replaced about twice. */
    public void stir() {
        if (!dependent) {
            redraw(0);
        } else if (prepare(odds.byGroups)) {
            birthAndDeath(2 * odds.memory, 0, null, 0);
        }
    }

    /** Lets ties come and go for one tick, in continuous time. */
    void flow(TurnoverRates turnover, int tick) {
        if (prepare(turnover.formation)) {
            birthAndDeath(1, 0, turnover, tick);
        }
    }

    /** Ends each of the first so many ties with its probability, skipping those that last. */
    void dissolve(int count, TurnoverRates turnover) {
        double hazard = turnover.highestHazard;
        for (int tie = count - 1 - random.skip(hazard); tie >= 0; tie -= 1 + random.skip(hazard)) {
            if (random.chance(endingShare(turnover, tie))) {
                ties.remove(tie);
            }
        }
    }

    private double endingShare(TurnoverRates turnover, int tie) {
        return turnover.endingShare(traits.group(ties.first(tie)), traits.group(ties.second(tie)));
    }

    private boolean prepare(double[][] byGroups) {
        if (agents.size() < 2) {
            return false;
        }
        table = byGroups;
        candidates.refresh();
        // Odds fall as the population grows, which keeps the mean degree (Krivitsky, Handcock and Morris 2011).
        scale = StrictMath.exp(odds.coefficients[0] + covariates.logBound()) * odds.people / agents.size();
        sumReach();
        if (!Double.isFinite(proposalRate())) {
            throw runaway();
        }
        return true;
    }

    private void sumReach() {
        Arrays.fill(reach, 0);
        for (int group = 0; group < weights.length; group++) {
            addReach(group, weights[group]);
        }
    }

    private void addReach(int group, double weight) {
        if (weight != 0) {
            double[] row = table[group];
            for (int other = 0; other < reach.length; other++) {
                reach[other] += weight * row[other];
            }
        }
    }

    private double proposalRate() {
        double sum = 0;
        for (int group = 0; group < weights.length; group++) {
            sum += weights[group] * reach[group];
        }
        return Math.max(0, scale * sum / 2);
    }

    private double shortcutError() {
        double sum = 0;
        for (int group = 0; group < weights.length; group++) {
            sum += reach[group] * reach[group] * candidates.feedback[group];
        }
        return sum == 0 ? 0 : scale * scale * sum / proposalRate();
    }

    /** A Poisson process over pairs. Thinned to log(1 + odds), it hits each pair with just the right probability. */
    private void scatter(int tick) {
        double heaviest = candidates.heaviest();
        double gap = random.exponential();
        for (int group = 0; group < weights.length; group++) {
            double[] row = table[group];
            double weight = scale * weights[group];
            for (int partners = group; partners < weights.length; partners++) {
                gap -= weight * row[partners] * weights[partners] * (partners == group ? 0.5 : 1);
                for (; gap < 0; gap += random.exponential()) {
                    propose(group, partners, scale * row[partners], heaviest, tick);
                }
            }
        }
    }

    private void propose(int group, int partners, double base, double heaviest, int tick) {
        int one = candidates.pick(group, random);
        int other = candidates.pick(partners, random);
        double mark = random.nextDouble();
        if (!covariates.isEmpty() || mark > 1 - base * heaviest * heaviest / 2) {
            double bound = base * candidates.weightOf(one) * candidates.weightOf(other);
            if (mark * bound >= StrictMath.log1p(bound * share(one, other))) {
                return;
            }
        }
        // Without this, two ties in one tick would be a large part of all concurrency where that is rare.
        if (dependent && !random.chance(candidates.shareLeft(one) * candidates.shareLeft(other))) {
            return;
        }
        if (isFree(one, other)) {
            ties.add(one, other, tick);
        }
    }

    private void visitEveryPair(int tick) {
        for (int one = 0; one < agents.slots(); one++) {
            Runner.stopIfCancelled();
            for (int other = 0; other < one; other++) {
                double weight = candidates.weightOf(one) * candidates.weightOf(other);
                if (weight > 0) {
                    double pair = scale * weight * table[traits.group(one)][traits.group(other)] * share(one, other);
                    if (random.chance(pair / (1 + pair)) && isFree(one, other)) {
                        ties.add(one, other, tick);
                    }
                }
            }
        }
    }

    private double share(int one, int other) {
        return covariates.isEmpty() ? 1 : covariates.share(one, other);
    }

    private boolean isFree(int one, int other) {
        return one != other && ties.find(one, other) < 0;
    }

    /**
     * Ties from a number upwards end at their hazard, or at rate 1, and absent ties form at their odds times that rate.
     * The process is reversible, and the fitted model is its stationary law.
     */
    private void birthAndDeath(double time, int fixed, @Nullable TurnoverRates turnover, int tick) {
        double hazard = turnover == null ? 1 : turnover.highestHazard;
        double births = proposalRate();
        double left = time;
        for (long event = 1; ; event++) {
            double rate = births + hazard * (ties.size() - fixed);
            left -= random.exponential() / rate;
            if (!(left > 0)) {
                return;
            }
            double mark = random.nextDouble() * rate;
            boolean changed = mark < births ? birth(2 * mark / scale, tick) : death(fixed, turnover);
            if (event % BETWEEN_CHECKS == 0) {
                Runner.stopIfCancelled();
                if (event > PATIENCE * (1 + time * hazard) * (100.0 + agents.size() + ties.size())) {
                    throw runaway();
                }
                sumReach();
                changed = true;
            }
            births = changed && dependent ? proposalRate() : births;
        }
    }

    private boolean birth(double mark, int tick) {
        int group = locate(reach, mark);
        int partners = group < 0 ? -1 : locate(table[group], random.nextDouble() * reach[group]);
        if (partners < 0) {
            return false;
        }
        int one = candidates.pick(group, random);
        int other = candidates.pick(partners, random);
        if (!isFree(one, other) || !(covariates.isEmpty() || random.chance(covariates.share(one, other)))) {
            return false;
        }
        ties.add(one, other, tick);
        reweigh(group, partners);
        return true;
    }

    /** The group in which the running sum of weight times factor passes a mark, or -1 if rounding leaves none. */
    private int locate(double[] factors, double mark) {
        double left = Math.max(0, mark);
        for (int group = 0; group < weights.length; group++) {
            left -= weights[group] * factors[group];
            if (left < 0) {
                return group;
            }
        }
        return -1;
    }

    private boolean death(int fixed, @Nullable TurnoverRates turnover) {
        if (ties.size() == fixed) {
            return false;
        }
        int tie = fixed + random.nextInt(ties.size() - fixed);
        int group = traits.group(ties.first(tie));
        int partners = traits.group(ties.second(tie));
        if (turnover != null && !random.chance(turnover.endingShare(group, partners))) {
            return false;
        }
        ties.remove(tie);
        reweigh(group, partners);
        return true;
    }

    private void reweigh(int group, int partners) {
        if (dependent) {
            candidates.placeChanged();
            addReach(group, candidates.total(group));
            if (partners != group) {
                addReach(partners, candidates.total(partners));
            }
        }
    }

    private BadInputException runaway() {
        return odds.layer.refusal("the model degenerates at " + ties.size() + " edges among " + agents.size()
                + " people: a few pairs have nearly all the odds. Move the targets away from their limits, and fit "
                + "to people like those of the run.");
    }
}
