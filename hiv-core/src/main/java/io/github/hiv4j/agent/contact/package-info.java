/** Steps for what happens within ties: acts, condom use and transmission. */
@NullMarked
package io.github.hiv4j.agent.contact;

import org.jspecify.annotations.NullMarked;
