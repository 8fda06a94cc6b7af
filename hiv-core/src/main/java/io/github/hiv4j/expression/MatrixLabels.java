package io.github.hiv4j.expression;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.formula.Shape;
import io.github.hiv4j.strata.Cell;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Matches the labels of a matrix to the cells of dimensions. */
final class MatrixLabels {
    private static final List<String> SEPARATORS = List.of("_", " ", ".", ":", "/");

    private MatrixLabels() {}

    static Expression match(LabelledMatrix matrix, List<Dimension> rows, List<Dimension> columns) {
        Problems problems = new Problems();
        List<String> rowLabels = inOrder("row", matrix.rows(), rows, problems);
        List<String> columnLabels = inOrder("column", matrix.columns(), columns, problems);
        problems.throwIfAny();
        Shape rowShape = Shape.of(rows);
        Shape columnShape = Shape.of(columns);
        return Expression.tabulate(
                Lists.concat(rows, columns),
                cell -> Expression.of(
                        matrix.get(rowLabels.get(rowShape.index(cell)), columnLabels.get(columnShape.index(cell)))));
    }

    private static List<String> inOrder(
            String side, List<String> labels, List<Dimension> dimensions, Problems problems) {
        Set<String> unused = new LinkedHashSet<>(labels);
        List<String> ordered = new ArrayList<>();
        for (Cell cell : Cell.all(dimensions)) {
            SEPARATORS.stream()
                    .map(separator -> String.join(separator, cell.levels()))
                    .filter(unused::remove)
                    .findFirst()
                    .ifPresentOrElse(
                            ordered::add,
                            () -> problems.add("The matrix has no " + side + " '" + String.join("_", cell.levels())
                                    + "' for " + dimensions + ". Its " + side + "s are " + labels + "."));
        }
        for (String label : unused) {
            problems.add("The matrix's " + side + " '" + label + "' is no level of " + dimensions
                    + ". Rename or remove it.");
        }
        return ordered;
    }
}
