/** A model compiled for running: what is computed, and when. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.plan;

import org.jspecify.annotations.NullMarked;
