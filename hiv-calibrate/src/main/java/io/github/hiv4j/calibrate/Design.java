package io.github.hiv4j.calibrate;

import io.github.hiv4j.calibrate.internal.math.UnitPoints;

/** How draws are spread over the priors. */
public enum Design {
    /** Independent draws. */
    RANDOM,
    /** Each parameter's prior is cut into as many equally likely strata as there are draws, and each gets one. */
    LATIN_HYPERCUBE,
    /** Sobol's sequence with a random digital shift. It is most even when the number of draws is a power of 2. */
    SOBOL;

    UnitPoints points(int count, int dimensions, long seed) {
        return new UnitPoints(UnitPoints.Kind.valueOf(name()), count, dimensions, seed);
    }
}
