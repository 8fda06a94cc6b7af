/** Steps for the course of HIV infection and its care: testing, ART, progression, viral load and PrEP. */
@NullMarked
package io.github.hiv4j.agent.care;

import org.jspecify.annotations.NullMarked;
