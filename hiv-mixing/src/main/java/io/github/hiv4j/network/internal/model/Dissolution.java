package io.github.hiv4j.network.internal.model;

import static io.github.hiv4j.input.Problems.show;

/**
 * How ties of one mean duration last from tick to tick.
 *
 * @param ticks the mean duration in ticks
 * @param hazard the rate per tick at which they end, from all causes
 * @param ownHazard the part of it that is left once both partners' exits are taken out
 */
public record Dissolution(double ticks, double hazard, double ownHazard) {
    public static Dissolution of(LayerSpec layer, LayerSpec.Duration duration, double exitRate, double ticksPerYear) {
        if (!(ticksPerYear > 0 && Double.isFinite(ticksPerYear))) {
            throw layer.refusal("a year has " + show(ticksPerYear) + " ticks. Give a finite number above 0.");
        }
        double ticks = duration.years() * ticksPerYear;
        String stated = "the mean duration of " + duration.ties() + " is " + show(duration.years()) + " years, but ";
        if (ticks <= 1 + 1e-9) {
            throw layer.refusal(stated + "it must be longer than a tick, " + show(1 / ticksPerYear)
                    + " years. Shorten the tick, or make the layer one-time.");
        }
        double hazard = -StrictMath.log1p(-1 / ticks);
        double exits = 2 * exitRate / ticksPerYear;
        if (hazard <= exits) {
            throw layer.refusal(stated + "exits at " + show(exitRate) + " a year alone end a tie after "
                    + show(-1 / Math.expm1(-exits) / ticksPerYear) + " years. Keep it below that limit.");
        }
        return new Dissolution(ticks, hazard, hazard - exits);
    }

    /** The log odds of lasting a tick at a hazard. */
    public static double coefficient(double hazard) {
        return -Math.log(Math.expm1(hazard));
    }
}
