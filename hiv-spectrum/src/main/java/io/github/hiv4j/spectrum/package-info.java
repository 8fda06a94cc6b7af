/** Spectrum files, in which countries keep their HIV inputs, and the adult model that they describe. */
@NullMarked
package io.github.hiv4j.spectrum;

import org.jspecify.annotations.NullMarked;
