/** Reads CSV files and Excel workbooks as people save them, and writes them. Start at {@link io.github.hiv4j.io.DataFile}. */
@NullMarked
package io.github.hiv4j.io;

import org.jspecify.annotations.NullMarked;
