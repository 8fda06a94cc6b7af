/** Ready parts that keep people from being infected. */
@NullMarked
package io.github.hiv4j.prevention;

import org.jspecify.annotations.NullMarked;
