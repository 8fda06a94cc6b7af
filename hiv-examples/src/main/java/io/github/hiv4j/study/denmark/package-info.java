/** The study of travel, PrEP and elimination in Denmark. */
@NullMarked
package io.github.hiv4j.study.denmark;

import org.jspecify.annotations.NullMarked;
