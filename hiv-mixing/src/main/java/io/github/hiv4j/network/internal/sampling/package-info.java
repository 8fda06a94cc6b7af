/** Draws networks from a model, and lets their ties form and end through time. */
@NullMarked
package io.github.hiv4j.network.internal.sampling;

import org.jspecify.annotations.NullMarked;
