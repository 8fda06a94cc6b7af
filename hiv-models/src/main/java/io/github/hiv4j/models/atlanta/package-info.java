/** HIV prevention and care among men who have sex with men in Atlanta, on three dynamic networks (Jenness et al., AIDS 2020). */
@NullMarked
package io.github.hiv4j.models.atlanta;

import org.jspecify.annotations.NullMarked;
