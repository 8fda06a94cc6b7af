/** Runs any sampler, with its batches, checkpoints, progress and cancelling. */
@NullMarked
package io.github.hiv4j.calibrate.internal.driver;

import org.jspecify.annotations.NullMarked;
