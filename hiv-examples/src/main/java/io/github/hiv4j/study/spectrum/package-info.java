/** A country's Spectrum file as a model for the command, and its study. */
@NullMarked
package io.github.hiv4j.study.spectrum;

import org.jspecify.annotations.NullMarked;
