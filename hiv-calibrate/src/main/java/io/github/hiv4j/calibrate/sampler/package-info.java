/** The contract that every calibration method follows, and the log posterior: what a sampler of your own needs. */
@NullMarked
package io.github.hiv4j.calibrate.sampler;

import org.jspecify.annotations.NullMarked;
