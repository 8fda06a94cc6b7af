package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Ages;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import java.util.Arrays;
import java.util.List;

/** Draws the first networks, and then updates the layers in order at each tick. */
record NetworkStep(List<Odds> layers) implements Step {
    static final String NAME = "networks";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Action bind(World world, Draws random) {
        Agents agents = world.agents();
        layers.forEach(odds -> agents.ties(odds.layer.name()));
        LayerRun[] runs = new LayerRun[layers.size()];
        for (int i = 0; i < runs.length; i++) {
            Layer layer = layers.get(i).layer;
            if (layer.numbers.contains(Cohort.AGE)) {
                Ages.in(world).require("The layer '" + layer.name() + "'");
            }
            runs[i] = new LayerRun(
                    layers.get(i), Traits.live(layer, agents), layer.exitRate, world.ticksPerYear(), random);
        }
        return new Action() {
            @Override
            public void start() {
                Arrays.stream(runs).forEach(LayerRun::start);
            }

            @Override
            public void resume() {
                Arrays.stream(runs).forEach(LayerRun::resume);
            }

            @Override
            public void advance() {
                for (LayerRun run : runs) {
                    run.advance(world.tick());
                }
            }
        };
    }
}
