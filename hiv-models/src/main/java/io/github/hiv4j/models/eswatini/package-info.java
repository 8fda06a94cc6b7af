/** Knight and Mishra's model of eSwatini: what it costs to leave sex workers and their clients behind in treatment. */
@NullMarked
package io.github.hiv4j.models.eswatini;

import org.jspecify.annotations.NullMarked;
