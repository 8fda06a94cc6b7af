/** Lets the engine read declarations without making their insides public. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.access;

import org.jspecify.annotations.NullMarked;
