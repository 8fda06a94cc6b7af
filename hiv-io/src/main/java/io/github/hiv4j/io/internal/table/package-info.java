/** Finds the table among a file's cells, and reads its numbers. */
@NullMarked
package io.github.hiv4j.io.internal.table;

import org.jspecify.annotations.NullMarked;
