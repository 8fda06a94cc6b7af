/** Methods that keep some draws from the priors: filtering and keeping the best. */
@NullMarked
package io.github.hiv4j.calibrate.internal.rejection;

import org.jspecify.annotations.NullMarked;
