/** A model as declared: its states, the rules of its flows, and its transmission. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.definition;

import org.jspecify.annotations.NullMarked;
