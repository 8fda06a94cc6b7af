package io.github.hiv4j.agent.contact;

/** A person's position in one act. */
public enum Position {
    /** The insertive partner. */
    INSERTIVE,
    /** The receptive partner. */
    RECEPTIVE
}
