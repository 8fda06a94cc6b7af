/** A file's cells before they mean anything: its bytes, limits, labels and numerals. */
@NullMarked
package io.github.hiv4j.io.internal.grid;

import org.jspecify.annotations.NullMarked;
