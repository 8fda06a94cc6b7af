/** Searches for modes, and the methods that rest on them: Laplace approximation and refitting. */
@NullMarked
package io.github.hiv4j.calibrate.internal.optimisation;

import org.jspecify.annotations.NullMarked;
