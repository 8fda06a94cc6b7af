/** Excel workbooks. */
@NullMarked
package io.github.hiv4j.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
