/** Priors and targets as densities, and the runs that evaluate them. */
@NullMarked
package io.github.hiv4j.calibrate.internal.posterior;

import org.jspecify.annotations.NullMarked;
