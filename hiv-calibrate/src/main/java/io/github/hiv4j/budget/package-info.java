/** Splits a budget among programmes, and finds the least budget that reaches a goal. */
@NullMarked
package io.github.hiv4j.budget;

import org.jspecify.annotations.NullMarked;
