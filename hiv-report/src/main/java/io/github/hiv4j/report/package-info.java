/** Charts, and a report that holds them with tables and notes in one HTML file that needs no network. */
@NullMarked
package io.github.hiv4j.report;

import org.jspecify.annotations.NullMarked;
