/** What runs give: labelled values, failures with their reasons, summaries, comparisons and tables. */
@NullMarked
package io.github.hiv4j.result;

import org.jspecify.annotations.NullMarked;
