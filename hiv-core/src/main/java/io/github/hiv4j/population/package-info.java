/** Who is in a model: strata, entry, exit, ageing and movement. */
@NullMarked
package io.github.hiv4j.population;

import org.jspecify.annotations.NullMarked;
