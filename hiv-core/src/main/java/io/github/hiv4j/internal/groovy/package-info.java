/** What Groovy finds by itself on the class path. Nothing here needs Groovy. */
@NullMarked
package io.github.hiv4j.internal.groovy;

import org.jspecify.annotations.NullMarked;
