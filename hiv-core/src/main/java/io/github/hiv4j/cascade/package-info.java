/** Diagnosis, care and treatment. */
@NullMarked
package io.github.hiv4j.cascade;

import org.jspecify.annotations.NullMarked;
