/** Plain compartments, flows, events and outputs, of which every compartmental model is made. */
@NullMarked
package io.github.hiv4j.compartment;

import org.jspecify.annotations.NullMarked;
