/** The tables that agencies publish. */
@NullMarked
package io.github.hiv4j.io.internal.indicator;

import org.jspecify.annotations.NullMarked;
