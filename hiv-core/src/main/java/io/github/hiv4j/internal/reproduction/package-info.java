/** The next-generation matrix of a model. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.reproduction;

import org.jspecify.annotations.NullMarked;
