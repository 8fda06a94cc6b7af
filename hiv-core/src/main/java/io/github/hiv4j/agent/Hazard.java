package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.util.function.IntConsumer;

/**
 * An event with a rate per year, which becomes the probability 1 - exp(-rate x tick length). It is drawn by skipping
 * from one candidate to the next, so a rare event costs only when it happens.
 */
public final class Hazard {
    private final World world;
    private final String event;
    private final Quantity rate;
    private double[] keep = {};
    private double most;
    private int version;

    Hazard(World world, String event, Quantity rate) {
        this.world = world;
        this.event = event;
        this.rate = rate;
    }

    /** Does something to each person to whom the event happens in this tick. It may remove that person. */
    public void strike(Draws random, IntConsumer effect) {
        refresh();
        Agents agents = world.agents();
        for (int slot = random.skip(most), end = agents.slots(); slot < end; slot += 1 + random.skip(most)) {
            if (agents.isPresent(slot) && kept(slot, random)) {
                effect.accept(slot);
            }
        }
    }

    /** The same among the people of a roster, as it stood when it was last refreshed. */
    public void strike(Roster among, Draws random, IntConsumer effect) {
        refresh();
        for (int at = random.skip(most); at < among.size(); at += 1 + random.skip(most)) {
            if (kept(among.get(at), random)) {
                effect.accept(among.get(at));
            }
        }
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
        for (int cell = 0; cell < keep.length; cell++) {
            if (keep[cell] < 0) {
                throw new BadInputException("The rate of " + event + " is " + Problems.show(keep[cell])
                        + " a year. It cannot be negative.");
            }
            keep[cell] = most > 0 ? StrictMath.expm1(-keep[cell] / world.ticksPerYear()) / StrictMath.expm1(-most) : 0;
        }
    }
}
