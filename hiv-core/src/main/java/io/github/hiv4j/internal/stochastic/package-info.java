/** Runs a model's flows as random events. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.stochastic;

import org.jspecify.annotations.NullMarked;
