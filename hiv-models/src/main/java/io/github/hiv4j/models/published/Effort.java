package io.github.hiv4j.models.published;

/** The size at which a calibration runs. */
public enum Effort {
    /** The size at which its results can be used. */
    FULL,
    /** The same steps at a size that takes about a minute: for trying things out, never for citing. */
    QUICK
}
