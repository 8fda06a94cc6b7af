/** Travel, PrEP and the elimination of HIV among men who have sex with men in Denmark. */
@NullMarked
package io.github.hiv4j.models.denmark;

import org.jspecify.annotations.NullMarked;
