/** Who infected whom, and how much of an epidemic depends on some routes of transmission. */
@NullMarked
package io.github.hiv4j.attribution;

import org.jspecify.annotations.NullMarked;
