/** Arrays over named dimensions, and their lowering to scalar nodes. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.formula;

import org.jspecify.annotations.NullMarked;
