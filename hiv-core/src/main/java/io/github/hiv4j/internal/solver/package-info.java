/** Evaluators of the derivative, and the solvers that step them. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.solver;

import org.jspecify.annotations.NullMarked;
