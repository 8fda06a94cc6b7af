package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Warning;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * An event with a rate per year, which becomes the probability 1 - exp(-the rate's integral over the tick). It happens to a
 * person at most once in a tick, and the run warns if the rate is too fast for that. It is drawn by skipping from one
 * candidate to the next, so a rare event costs only when it happens.
 */
public final class Hazard {
    /** The rate per tick at which 5% of an event that can repeat are lost. */
    private static final double FAST_IF_REPEATED = 0.1;
    /** The rate per tick at which the wait for an event is 10% too long. */
    private static final double FAST_IF_ONCE = 0.2;
    /** A campaign reaches the right share at any rate, and the wait within one this short does not matter. */
    private static final double CAMPAIGN_YEARS = 0.5;

    private static final double ROUNDING = 1e-12;

    private final World world;
    private final String event;
    private final Quantity rate;
    private double[] keep = {};
    private double most;
    private int version;
    private boolean checked = true;
    /** The rate per tick that has been warned of since the rates last changed. */
    private double warnedOf;

    private int campaignCheckedAt = -1;
    private boolean inCampaign;

    Hazard(World world, String event, Quantity rate) {
        this.world = world;
        this.event = event;
        this.rate = rate;
    }

    /** Turns off the warning of a fast rate, for one that stands for a probability per tick. Returns this hazard. */
    public Hazard withoutTickWarning() {
        checked = false;
        return this;
    }

    /** Does something to each person to whom the event happens in this tick. It may remove that person. */
    public void strike(Draws random, IntConsumer effect) {
        strikeWhere(person -> true, random, effect);
    }

    /** The same among the people who pass a test, which is put only to those who would be struck. */
    public void strikeWhere(IntPredicate atRisk, Draws random, IntConsumer effect) {
        refresh();
        Agents agents = world.agents();
        for (int slot = random.skip(most), end = agents.slots(); slot < end; slot += 1 + random.skip(most)) {
            if (agents.isPresent(slot) && kept(slot, random) && atRisk.test(slot)) {
                apply(effect, slot, atRisk);
            }
        }
    }

    /** The same among the people of a roster, as it stood when it was last refreshed. */
    public void strike(Roster among, Draws random, IntConsumer effect) {
        refresh();
        IntPredicate atRisk = among::admits;
        for (int at = random.skip(most); at < among.size(); at += 1 + random.skip(most)) {
            if (kept(among.get(at), random)) {
                apply(effect, among.get(at), atRisk);
            }
        }
    }

    private void apply(IntConsumer effect, int person, IntPredicate atRisk) {
        double perTick = checked && most > FAST_IF_REPEATED ? rate.get(person) / world.ticksPerYear() : 0;
        effect.accept(person);
        // An infinite rate is meant to be certain in each tick.
        if (perTick > Math.max(warnedOf, FAST_IF_REPEATED + ROUNDING) && Double.isFinite(perTick)) {
            boolean repeats = world.agents().isPresent(person) && atRisk.test(person) && rate.get(person) > 0;
            if (repeats || (perTick > FAST_IF_ONCE + ROUNDING && !isInCampaign())) {
                warnedOf = perTick;
                warn(perTick, repeats);
            }
        }
    }

    private boolean isInCampaign() {
        Clock clock = world.clock();
        if (campaignCheckedAt != world.tick()) {
            campaignCheckedAt = world.tick();
            inCampaign = rate.hasPulse(
                    clock.start(world.tick()) + clock.slack(),
                    world.year() - clock.slack(),
                    CAMPAIGN_YEARS + clock.slack());
        }
        return inCampaign;
    }

    private void warn(double perTick, boolean repeats) {
        double ticks = world.ticksPerYear();
        double share = -StrictMath.expm1(-perTick) / perTick;
        double peak = rate.samples().filter(Double::isFinite).max().orElse(0);
        String effect = repeats
                ? "It happens to a person at most once in a tick, so " + Math.round(100 * (1 - share))
                        + "% of these events are lost."
                : "It happens only at the end of a tick, so the wait for it is " + Math.round(100 * (1 / share - 1))
                        + "% too long.";
        Warning warning = new Warning(
                "the rate of " + event + " is too fast for the tick",
                "The rate of " + event + " is " + Problems.show(perTick * ticks) + " a year, with "
                        + Problems.show(ticks) + " ticks a year. " + effect + " Use ticksPerYear("
                        + Problems.show(Math.ceil(peak / FAST_IF_REPEATED - Clock.ROUNDING)) + ") or more.");
        world.warningLog().add(warning, perTick);
    }

    private boolean kept(int person, Draws random) {
        return random.chance(keep[rate.strata().of(person)]);
    }

    void refresh() {
        if (version == rate.version()) {
            return;
        }
        version = rate.version();
        most = rate.value() / world.ticksPerYear();
        keep = rate.table().clone();
        warnedOf = 0;
        double least = rate.samples().min().orElse(0);
        if (least < -ROUNDING) {
            throw new BadInputException(
                    "The rate of " + event + " is " + Problems.show(least) + " a year. It cannot be negative.");
        }
        for (int cell = 0; cell < keep.length; cell++) {
            keep[cell] = most > 0 ? StrictMath.expm1(-keep[cell] / world.ticksPerYear()) / StrictMath.expm1(-most) : 0;
        }
    }
}
