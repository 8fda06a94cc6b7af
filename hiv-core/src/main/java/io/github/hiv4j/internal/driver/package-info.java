/** Takes runs along a plan, whatever moves the people between its stops. Not for use outside hiv-core. */
@NullMarked
package io.github.hiv4j.internal.driver;

import org.jspecify.annotations.NullMarked;
