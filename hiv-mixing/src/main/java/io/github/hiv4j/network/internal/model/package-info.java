/** A layer's exponential random graph model: its statistics, targets and odds, and the attributes that it reads. */
@NullMarked
package io.github.hiv4j.network.internal.model;

import org.jspecify.annotations.NullMarked;
