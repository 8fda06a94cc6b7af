/** Races against peers, each reported as a ratio of two times from one run. */
@NullMarked
package io.github.hiv4j.benchmarks;

import org.jspecify.annotations.NullMarked;
