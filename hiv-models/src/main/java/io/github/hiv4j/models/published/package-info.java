/** What every published model offers, so that one program can run, calibrate and describe any of them. */
@NullMarked
package io.github.hiv4j.models.published;

import org.jspecify.annotations.NullMarked;
