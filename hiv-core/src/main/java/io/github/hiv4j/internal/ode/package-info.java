/** Runs batches of a model's differential equations. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.ode;

import org.jspecify.annotations.NullMarked;
