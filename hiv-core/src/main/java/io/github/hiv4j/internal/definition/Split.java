package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.List;

/** Shares over some dimensions, which sum to 1 over them. */
public record Split(Expression shares, List<Dimension> over) implements Serializable {}
