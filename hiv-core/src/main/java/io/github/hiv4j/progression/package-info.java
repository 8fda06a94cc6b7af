/** The course of untreated infection. */
@NullMarked
package io.github.hiv4j.progression;

import org.jspecify.annotations.NullMarked;
