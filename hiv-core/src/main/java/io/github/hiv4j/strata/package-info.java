/** The ways in which people differ, and selections of people by them. */
@NullMarked
package io.github.hiv4j.strata;

import org.jspecify.annotations.NullMarked;
