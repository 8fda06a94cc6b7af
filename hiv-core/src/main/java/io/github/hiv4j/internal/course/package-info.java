/** What stochastic runs, gradients and reproduction numbers share: one run at a time, stop by stop. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.course;

import org.jspecify.annotations.NullMarked;
