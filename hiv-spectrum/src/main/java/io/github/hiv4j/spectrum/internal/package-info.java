/** The formats within a Spectrum file. Not for use outside this module. */
@NullMarked
package io.github.hiv4j.spectrum.internal;

import org.jspecify.annotations.NullMarked;
