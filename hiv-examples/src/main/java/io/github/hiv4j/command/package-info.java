/** The {@code hiv} command: a thin layer over the public API. */
@NullMarked
package io.github.hiv4j.command;

import org.jspecify.annotations.NullMarked;
