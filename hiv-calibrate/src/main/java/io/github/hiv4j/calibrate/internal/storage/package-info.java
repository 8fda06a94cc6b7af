/** Stored fits and checkpoints. */
@NullMarked
package io.github.hiv4j.calibrate.internal.storage;

import org.jspecify.annotations.NullMarked;
