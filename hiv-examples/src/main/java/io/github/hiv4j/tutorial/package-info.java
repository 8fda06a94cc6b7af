/** The tutorial's code. */
@NullMarked
package io.github.hiv4j.tutorial;

import org.jspecify.annotations.NullMarked;
