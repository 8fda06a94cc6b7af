package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import java.util.List;
import java.io.Serializable;

/** One named part of each tick, such as testing. It is an immutable declaration; all that changes is in the world. */
public interface Step extends Serializable {
    /** The name, by which it is replaced and from which its random numbers derive. */
    String name();

    /** The expressions that it reads, so that their parameters are known before any run. */
    default List<Expression> inputs() {
        return List.of();
    }

    /**
     * Prepares the step for one run. It asks here for every column, layer and list that it will use, and draws
     * nothing: the world is still empty, and is then either started or filled from a saved state.
     */
    Action bind(World world, Draws random);

    /** A step at work in one run. */
    @FunctionalInterface
    interface Action {
        /** Sets up tick 0 of a new run, after the steps before it have. */
        default void start() {}

        /** Rebuilds whatever it derives from the state, after a saved state is restored. It draws nothing. */
        default void resume() {}

        /** Does one tick's work. */
        void advance();
    }
}
