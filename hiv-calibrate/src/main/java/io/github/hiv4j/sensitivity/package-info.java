/** Which parameters an outcome depends on: partial rank correlation, Sobol indices and Morris screening. */
@NullMarked
package io.github.hiv4j.sensitivity;

import org.jspecify.annotations.NullMarked;
