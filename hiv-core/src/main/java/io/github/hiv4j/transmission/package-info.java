/** Partnerships, and the chance of transmission within them. */
@NullMarked
package io.github.hiv4j.transmission;

import org.jspecify.annotations.NullMarked;
