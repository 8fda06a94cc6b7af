package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.Problems;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** One named part of each tick, such as testing. It is an immutable declaration; all that changes is in the world. */
public interface Step extends Serializable {
    /** The name, by which it is replaced and from which its random numbers derive. */
    String name();

    /** Expressions whose parameters it reads from {@link World#parameters()}, and not as a {@link Quantity}. */
    default List<Expression> inputs() {
        return List.of();
    }

    /** The outputs that come with it, by name. */
    default Map<String, AgentOutput> outputs() {
        return Map.of();
    }

    /**
     * Adds a problem for each step that this one needs and that is missing or out of order. A step of your own stands in
     * for a ready one by taking its name.
     *
     * @param steps the names of a model's steps, in order, with this one's among them
     */
    default void checkAmong(List<String> steps, Problems problems) {}

    /**
     * Prepares the step for one run. It asks here for every column, layer, list and quantity that it will use, and
     * reads and draws nothing: the world is still empty, and is then either started or filled from a saved state.
     */
    Action bind(World world, Draws random);

    /** A step of your own. */
    static Step of(String name, Binder binder) {
        return new OwnStep(name, binder);
    }

    /** The body of a step: see {@link Step#bind}. */
    @FunctionalInterface
    interface Binder extends Serializable {
        /** Prepares the step for one run. */
        Action bind(World world, Draws random);
    }

    /** A step at work in one run. */
    @FunctionalInterface
    interface Action {
        /** Sets up tick 0 of a new run, after the steps before it have. */
        default void start() {}

        /** Rebuilds whatever it derives from the state, after a saved state is restored. It draws nothing. */
        default void resume() {}

        /** Does one tick's work. */
        void advance();

        /** An action that works only at tick 0. */
        static Action atStart(Runnable work) {
            return new StartOnly(work);
        }
    }
}
