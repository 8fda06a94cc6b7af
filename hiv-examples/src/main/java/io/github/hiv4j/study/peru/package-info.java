/** Dimitrov et al.'s study of early detection and rapid ART in Peru. */
@NullMarked
package io.github.hiv4j.study.peru;

import org.jspecify.annotations.NullMarked;
