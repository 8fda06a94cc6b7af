/** Delimited text. */
@NullMarked
package io.github.hiv4j.io.internal.csv;

import org.jspecify.annotations.NullMarked;
