package io.github.hiv4j.internal.formula;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.graph.Node;
import io.github.hiv4j.strata.Cell;

/** A node that must lie within bounds, and the first cell in which it was met. */
public record Guard(Node node, Bounds bounds, Cell cell) {
    public String explain(double value) {
        String name = bounds.name();
        String subject = name.startsWith("the ") ? "T" + name.substring(1) : "'" + name + "'";
        return subject + " is " + Problems.show(value) + (cell.dimensions().isEmpty() ? "" : " for [" + cell + "]")
                + ". " + bounds.advice();
    }
}
