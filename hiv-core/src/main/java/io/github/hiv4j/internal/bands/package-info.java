/** Levels that are bands of numbers, such as ages. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.bands;

import org.jspecify.annotations.NullMarked;
