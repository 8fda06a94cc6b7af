/** A model under one scenario, lowered to a scalar graph. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.equations;

import org.jspecify.annotations.NullMarked;
