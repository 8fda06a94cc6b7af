/** Early detection and rapid ART among men who have sex with men and transgender women in Peru. */
@NullMarked
package io.github.hiv4j.models.peru;

import org.jspecify.annotations.NullMarked;
