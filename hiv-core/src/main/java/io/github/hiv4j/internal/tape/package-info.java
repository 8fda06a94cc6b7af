/** The graph compiled to flat lists of instructions, and the machines that run them. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.tape;

import org.jspecify.annotations.NullMarked;
