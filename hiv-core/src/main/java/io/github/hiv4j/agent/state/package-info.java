/** What an agent model holds while it runs: people in primitive columns, their ties, and lists of them. */
@NullMarked
package io.github.hiv4j.agent.state;

import org.jspecify.annotations.NullMarked;
