package io.github.hiv4j.agent.care;

/** Where a person is in HIV care. */
public enum CareStatus {
    /** Not diagnosed, whether infected or not. */
    UNDIAGNOSED,
    /** Diagnosed and never treated. */
    UNTREATED,
    /** Taking ART. */
    ON_ART,
    /** Has stopped ART. */
    OFF_ART
}
