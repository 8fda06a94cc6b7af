/** Sets simulated networks against their targets. */
@NullMarked
package io.github.hiv4j.network.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
