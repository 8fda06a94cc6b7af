/** Quantities of a model: parameters, time series, counts of people, and arithmetic on them by dimension name. */
@NullMarked
package io.github.hiv4j.expression;

import org.jspecify.annotations.NullMarked;
