/** Finds a model's coefficients: Newton-Raphson on exact or mean-field moments, corrected by Monte Carlo. */
@NullMarked
package io.github.hiv4j.network.internal.fitting;

import org.jspecify.annotations.NullMarked;
