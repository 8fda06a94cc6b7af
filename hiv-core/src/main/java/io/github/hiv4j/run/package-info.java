/** The seam between models and everything that runs them: simulators, batches, runners and ensembles. */
@NullMarked
package io.github.hiv4j.run;

import org.jspecify.annotations.NullMarked;
