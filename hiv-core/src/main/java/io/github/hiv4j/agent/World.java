package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import java.util.ArrayList;
import io.github.hiv4j.agent.state.Draws;
import java.util.List;
import io.github.hiv4j.expression.ParameterSet;

/** One run of an agent model, as it stands at one tick. Not thread-safe. */
public final class World {
    private final Agents agents = new Agents();
    private final List<Step.Action> actions = new ArrayList<>();
    private final List<Draws> streams = new ArrayList<>();
    private final double ticksPerYear;
    private int tick;

    private World(double ticksPerYear) {
        this.ticksPerYear = ticksPerYear;
    }

    /** Starts a run of bare steps at tick 0, with default parameters. The first step usually makes the people. */
    public static World start(List<? extends Step> steps, double ticksPerYear, long seed, long run) {
        World world = new World(ticksPerYear);
        for (Step step : steps) {
            Draws random = new Draws(seed, run, step.name());
            world.streams.add(random);
            world.actions.add(step.bind(world, random));
        }
        world.actions.forEach(Step.Action::start);
        return world;
    }

    /** The people and their ties. */
    public Agents agents() {
        return agents;
    }

    /** The tick under way, or else the last one done. The first state is tick 0. */
    public int tick() {
        return tick;
    }

    /** How many ticks make a year. */
    public double ticksPerYear() {
        return ticksPerYear;
    }

    /** The parameter set of this run. */
    public ParameterSet parameters() {
        return ParameterSet.defaults();
    }

    /** Runs every step once, in order. */
    public void advance() {
        tick++;
        for (int i = 0; i < actions.size(); i++) {
            streams.get(i).moveTo(tick);
            actions.get(i).advance();
        }
    }
}
