/** Steps that make people, age them, and let them arrive and leave. */
@NullMarked
package io.github.hiv4j.agent.demography;

import org.jspecify.annotations.NullMarked;
