/** Vectors, normal proposals, importance weights, designs and convergence diagnostics. */
@NullMarked
package io.github.hiv4j.calibrate.internal.math;

import org.jspecify.annotations.NullMarked;
