/** Deaths, years of life and DALYs as outputs of a compartmental model. */
@NullMarked
package io.github.hiv4j.health;

import org.jspecify.annotations.NullMarked;
