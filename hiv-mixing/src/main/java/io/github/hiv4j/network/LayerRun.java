package io.github.hiv4j.network;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import org.jspecify.annotations.Nullable;

/** One layer at work in one run. */
final class LayerRun {
    final Ties ties;
    final @Nullable Turnover turnover;
    private final Odds odds;
    private final Agents agents;
    private final Draws random;
    private final TieSampler sampler;

    LayerRun(Odds odds, Traits traits, double exitRate, double ticksPerYear, Draws random) {
        this.odds = odds;
        this.random = random;
        agents = traits.agents;
        ties = agents.ties(odds.layer.name());
        turnover = odds.layer.persistent ? new Turnover(odds, exitRate, ticksPerYear) : null;
        sampler = new TieSampler(odds, traits, random);
    }

    /** Draws the first network, among stand-ins because the other layers may not exist yet, and gives those. */
    Traits start() {
        Traits standIns = Traits.standIns(odds.layer, agents);
        new TieSampler(odds, standIns, random).redraw(0);
        Ties drawn = standIns.agents.ties(odds.layer.name());
        int[] slots = Traits.present(agents);
        ties.clear();
        for (int tie = 0; tie < drawn.size(); tie++) {
            ties.add(slots[drawn.first(tie)], slots[drawn.second(tie)], 0);
        }
        return standIns;
    }

    void resume() {
        sampler.resume();
    }

    void advance(int tick) {
        if (turnover == null) {
            sampler.redraw(tick);
        } else if (odds.layer.separable) {
            int older = ties.size();
            sampler.form(turnover.formation, true, tick);
            sampler.dissolve(older, turnover);
        } else {
            sampler.flow(turnover, tick);
        }
    }
}
