/** COVID-19 disruptions and HIV among men who have sex with men in Baltimore. */
@NullMarked
package io.github.hiv4j.models.baltimore;

import org.jspecify.annotations.NullMarked;
