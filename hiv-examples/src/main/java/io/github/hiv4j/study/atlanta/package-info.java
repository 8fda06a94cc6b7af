/** Redoes the Atlanta paper: both burn-in stages, its 50 scenarios, the 50-year extension and the grid. */
@NullMarked
package io.github.hiv4j.study.atlanta;

import org.jspecify.annotations.NullMarked;
