/** What the studies share: settings, an output folder, the comparison with a paper, and the frame of a report. */
@NullMarked
package io.github.hiv4j.study;

import org.jspecify.annotations.NullMarked;
