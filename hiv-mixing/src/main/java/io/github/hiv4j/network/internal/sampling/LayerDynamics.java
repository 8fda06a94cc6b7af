package io.github.hiv4j.network.internal.sampling;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.model.TieOdds;
import org.jspecify.annotations.Nullable;

/** One layer at work in one run. */
public final class LayerDynamics {
    public final Ties ties;
    public final @Nullable TurnoverRates turnover;
    private final TieOdds odds;
    private final Agents agents;
    private final Draws random;
    private final TieSampler sampler;

    public LayerDynamics(TieOdds odds, NodeAttributes traits, double exitRate, double ticksPerYear, Draws random) {
        this.odds = odds;
        this.random = random;
        agents = traits.agents;
        ties = agents.ties(odds.layer.name());
        turnover = odds.layer.persistent() ? new TurnoverRates(odds, exitRate, ticksPerYear) : null;
        sampler = new TieSampler(odds, traits, random);
    }

    /** Draws the first network, among stand-ins because the other layers may not exist yet, and gives those. */
    public NodeAttributes start() {
        NodeAttributes standIns = NodeAttributes.standIns(odds.layer, agents);
        new TieSampler(odds, standIns, random).redraw(0);
        Ties drawn = standIns.agents.ties(odds.layer.name());
        int[] slots = NodeAttributes.present(agents);
        ties.clear();
        for (int tie = 0; tie < drawn.size(); tie++) {
            ties.add(slots[drawn.first(tie)], slots[drawn.second(tie)], 0);
        }
        return standIns;
    }

    public void resume() {
        sampler.resume();
    }

    public void advance(int tick) {
        if (turnover == null) {
            sampler.redraw(tick);
        } else if (odds.layer.separable()) {
            int older = ties.size();
            sampler.form(turnover.formation, true, tick);
            sampler.dissolve(older, turnover);
        } else {
            sampler.flow(turnover, tick);
        }
    }
}
