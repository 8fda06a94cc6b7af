package io.github.hiv4j.network.internal.diagnostics;

import static io.github.hiv4j.input.Problems.show;

import io.github.hiv4j.agent.World;
import io.github.hiv4j.network.internal.fitting.LayerFit;
import io.github.hiv4j.network.internal.fitting.TargetCounts;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.result.Warning;

/** Warns a run whose network misses a layer's targets by more than chance explains. */
public final class TargetCheck {
    private static final double MOST_AT_START = 0.05;
    // A population's make-up changes as it runs, and its network rightly follows.
    private static final double MOST_DRIFT = 0.2;
    private static final double STANDARD_DEVIATIONS = 4;
    // Ties of this many ticks are 5% too many in a separable layer.
    private static final double FEWEST_SEPARABLE_TICKS = 21;

    private final LayerFit fit;
    private final LayerSpec layer;
    private final World world;

    public TargetCheck(LayerFit fit, World world) {
        this.fit = fit;
        this.world = world;
        layer = fit.odds.layer;
    }

    /** Checks each count in the first network. */
    public void checkFirst(NodeAttributes standIns) {
        double[] targets = TargetCounts.among(standIns, fit.odds.people);
        double[] statistics = standIns.statistics();
        for (int k = 0; k < targets.length; k++) {
            if (layer.term(k).number() == null && misses(k, statistics[k], targets[k], MOST_AT_START)) {
                world.warn(new Warning(
                        "the first network of '" + layer + "' misses its targets",
                        "Layer '" + layer + "' starts with " + layer.term(k) + " = " + show(statistics[k])
                                + " against a target of " + show(targets[k])
                                + " for these people. Fit it to people like those of the run, such as their Cohort."));
            }
        }
    }

    /** Checks the number of ties, once a year. */
    public void checkRunning(int ties) {
        if (world.tick() % world.ticksIn(1) == 0) {
            int people = world.agents().size();
            double target = fit.targets[0] * people / fit.odds.people;
            if (misses(0, ties, target, MOST_DRIFT)) {
                world.warn(new Warning(
                        "the mean degree of '" + layer + "' drifts from its target",
                        "Layer '" + layer + "' has a mean degree of " + show(2.0 * ties / people) + " in "
                                + show(world.year()) + ", against a target of " + show(2 * target / people)
                                + ". Check that its exitRate and any degreeIn shares are those of the run, and that"
                                + " the people stay like those fitted."));
            }
        }
    }

    /** Checks that the tick is short enough for a separable layer. */
    public void checkTick() {
        double years = layer.durations().stream()
                .mapToDouble(LayerSpec.Duration::years)
                .min()
                .orElse(0);
        double ticks = years * world.ticksPerYear();
        if (layer.separable() && ticks < FEWEST_SEPARABLE_TICKS - 1e-6) {
            world.warn(new Warning(
                    "the ties of '" + layer + "' are too short for the tick",
                    "Layer '" + layer + "' is separable and has ties that last " + show(ticks)
                            + " ticks, so it has up to " + Math.round(100 / (ticks - 1))
                            + "% too many. Remove separable(), or use ticksPerYear("
                            + show(Math.ceil(FEWEST_SEPARABLE_TICKS / years)) + ") or more."));
        }
    }

    private boolean misses(int term, double count, double target, double share) {
        // A tie can add 2 to any count but that of the ties.
        double variance = (term == 0 ? 1 : 2) * fit.odds.memory * (target + 2);
        return Math.abs(count - target) > share * target + STANDARD_DEVIATIONS * Math.sqrt(variance);
    }
}
