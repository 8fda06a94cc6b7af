/** What the agent engine's packages share. */
@NullMarked
package io.github.hiv4j.internal.agent;

import org.jspecify.annotations.NullMarked;
