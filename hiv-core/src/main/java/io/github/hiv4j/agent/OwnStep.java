package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Draws;

/** A step given as a lambda. */
record OwnStep(String name, Step.Binder binder) implements Step {
    @Override
    public Action bind(World world, Draws random) {
        return binder.bind(world, random);
    }
}
