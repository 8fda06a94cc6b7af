package io.github.hiv4j.agent.care;

/** Where a person is in the course of infection. */
public enum HivStage {
    /** Not infected. */
    UNINFECTED,
    /** Acute, with a rising viral load. */
    RISING,
    /** Acute, with a falling viral load. */
    FALLING,
    /** At the set point, unless treated. */
    CHRONIC,
    /** The last stage, which treatment does not undo. */
    AIDS
}
