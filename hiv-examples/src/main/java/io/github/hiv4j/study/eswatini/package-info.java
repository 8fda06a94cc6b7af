/** Redoes Knight and Mishra's study of who is left behind by treatment in eSwatini. */
@NullMarked
package io.github.hiv4j.study.eswatini;

import org.jspecify.annotations.NullMarked;
