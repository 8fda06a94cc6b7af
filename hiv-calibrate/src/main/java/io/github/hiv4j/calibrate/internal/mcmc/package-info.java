/** Markov chain Monte Carlo: Metropolis-Hastings and NUTS. */
@NullMarked
package io.github.hiv4j.calibrate.internal.mcmc;

import org.jspecify.annotations.NullMarked;
