package io.github.hiv4j.agent.care;

/** Whether a person takes PrEP. */
public enum PrepUse {
    /** Not taking it. */
    OFF_PREP,
    /** Taking it. */
    ON_PREP
}
