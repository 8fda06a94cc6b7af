/** Who pairs with whom: mixing matrices, and the rules that balance them. */
@NullMarked
package io.github.hiv4j.mixing;

import org.jspecify.annotations.NullMarked;
