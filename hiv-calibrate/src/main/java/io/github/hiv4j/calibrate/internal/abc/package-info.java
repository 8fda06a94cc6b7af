/** Approximate Bayesian computation. */
@NullMarked
package io.github.hiv4j.calibrate.internal.abc;

import org.jspecify.annotations.NullMarked;
