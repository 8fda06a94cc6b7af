/** Reverse differentiation of the graph and of the solver. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.gradient;

import org.jspecify.annotations.NullMarked;
