/** The one way in which the library writes a file. */
@NullMarked
package io.github.hiv4j.file;

import org.jspecify.annotations.NullMarked;
