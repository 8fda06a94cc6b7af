/** The published models that come with the library. Each has a package of its own. */
@NullMarked
package io.github.hiv4j.models;

import org.jspecify.annotations.NullMarked;
