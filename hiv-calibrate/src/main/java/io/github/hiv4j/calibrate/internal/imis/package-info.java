/** Incremental mixture importance sampling. */
@NullMarked
package io.github.hiv4j.calibrate.internal.imis;

import org.jspecify.annotations.NullMarked;
