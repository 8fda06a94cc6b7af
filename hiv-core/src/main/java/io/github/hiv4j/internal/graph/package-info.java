/** The scalar graph to which a model is lowered. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.graph;

import org.jspecify.annotations.NullMarked;
