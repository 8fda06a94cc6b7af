/** The study of COVID-19 disruptions in Baltimore. */
@NullMarked
package io.github.hiv4j.study.baltimore;

import org.jspecify.annotations.NullMarked;
