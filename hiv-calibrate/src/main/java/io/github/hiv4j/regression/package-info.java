/** Regression of simulated outcomes on inputs, with errors that allow for clusters of related runs. */
@NullMarked
package io.github.hiv4j.regression;

import org.jspecify.annotations.NullMarked;
