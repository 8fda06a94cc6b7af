/** How the library refuses bad input: every problem at once, each with its value and its fix. */
@NullMarked
package io.github.hiv4j.input;

import org.jspecify.annotations.NullMarked;
