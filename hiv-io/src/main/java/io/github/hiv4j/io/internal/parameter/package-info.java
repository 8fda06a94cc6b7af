/** Values, priors and declarations of parameters. */
@NullMarked
package io.github.hiv4j.io.internal.parameter;

import org.jspecify.annotations.NullMarked;
