/** A compartmental model: declared once, checked, and then read by every engine. */
@NullMarked
package io.github.hiv4j.model;

import org.jspecify.annotations.NullMarked;
