package io.github.hiv4j.network;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.demography.Ages;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.network.internal.diagnostics.TargetCheck;
import io.github.hiv4j.network.internal.fitting.LayerFit;
import io.github.hiv4j.network.internal.model.LayerSpec;
import io.github.hiv4j.network.internal.model.NodeAttributes;
import io.github.hiv4j.network.internal.sampling.LayerDynamics;
import java.util.Arrays;
import java.util.List;

/** Draws the first networks, and then updates the layers in order at each tick. */
record NetworkStep(List<LayerFit> layers) implements Step {
    static final String NAME = "networks";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Action bind(World world, Draws random) {
        Agents agents = world.agents();
        layers.forEach(fit -> agents.ties(fit.odds.layer.name()));
        LayerDynamics[] runs = new LayerDynamics[layers.size()];
        for (int i = 0; i < runs.length; i++) {
            LayerSpec layer = layers.get(i).odds.layer;
            if (layer.numbers().contains(Cohort.AGE)) {
                Ages.in(world).require("The layer '" + layer.name() + "'");
            }
            runs[i] = new LayerDynamics(
                    layers.get(i).odds,
                    NodeAttributes.live(layer, agents),
                    layer.exitRate(),
                    world.ticksPerYear(),
                    random);
        }
        List<TargetCheck> checks =
                layers.stream().map(fit -> new TargetCheck(fit, world)).toList();
        checks.forEach(TargetCheck::checkTick);
        return new Action() {
            @Override
            public void start() {
                for (int i = 0; i < runs.length; i++) {
                    checks.get(i).checkFirst(runs[i].start());
                }
            }

            @Override
            public void resume() {
                Arrays.stream(runs).forEach(LayerDynamics::resume);
            }

            @Override
            public void advance() {
                for (int i = 0; i < runs.length; i++) {
                    runs[i].advance(world.tick());
                    checks.get(i).checkRunning(runs[i].ties.size());
                }
            }
        };
    }
}
