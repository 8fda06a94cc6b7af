/** Probability distributions and reproducible random streams. */
@NullMarked
package io.github.hiv4j.random;

import org.jspecify.annotations.NullMarked;
