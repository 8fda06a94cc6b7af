/** Discounted costs and burdens of disease, and the cost-effectiveness of scenarios. */
@NullMarked
package io.github.hiv4j.economics;

import org.jspecify.annotations.NullMarked;
