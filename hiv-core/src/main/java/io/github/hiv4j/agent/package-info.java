/** Models of individual people: an ordered list of named steps, run tick by tick, saved, restored and branched. */
@NullMarked
package io.github.hiv4j.agent;

import org.jspecify.annotations.NullMarked;
