/** Numbers by strata: populations and matrices. */
@NullMarked
package io.github.hiv4j.io.internal.strata;

import org.jspecify.annotations.NullMarked;
