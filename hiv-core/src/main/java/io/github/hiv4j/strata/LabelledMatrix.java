package io.github.hiv4j.strata;

import io.github.hiv4j.input.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** An immutable matrix whose rows and columns are found by label, never by position. */
public final class LabelledMatrix implements Serializable {
    private static final long serialVersionUID = 1;

    private final Dimension rows;
    private final Dimension columns;
    private final double[][] values;

    private LabelledMatrix(List<String> rows, List<String> columns, double[][] values) {
        this.rows = Dimension.of("the matrix's rows", rows);
        this.columns = Dimension.of("the matrix's columns", columns);
        if (values.length != rows.size()) {
            throw new BadInputException("The matrix has " + values.length + " rows but " + rows.size() + " row labels "
                    + rows + ". Give one row for each label.");
        }
        this.values = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            if (values[i].length != columns.size()) {
                throw new BadInputException("Row '" + rows.get(i) + "' of the matrix has " + values[i].length
                        + " values but there are " + columns.size() + " column labels " + columns
                        + ". Give one value for each label.");
            }
            this.values[i] = values[i].clone();
        }
    }

    /** A square matrix with the same labels on its rows and columns. The values are copied. */
    public static LabelledMatrix of(List<String> labels, double[][] values) {
        return new LabelledMatrix(labels, labels, values);
    }

    /** A matrix from an array of rows. The values are copied. */
    public static LabelledMatrix of(List<String> rows, List<String> columns, double[][] values) {
        return new LabelledMatrix(rows, columns, values);
    }

    /** A matrix from EJML's. The values are copied. */
    public static LabelledMatrix of(List<String> rows, List<String> columns, DMatrixRMaj values) {
        return new LabelledMatrix(rows, columns, values.get2DData());
    }

    /** The row labels. */
    public List<String> rows() {
        return rows.levels();
    }

    /** The column labels. */
    public List<String> columns() {
        return columns.levels();
    }

    /** One entry. An unknown label is refused. */
    public double get(String row, String column) {
        return values[rows.indexOf(row)][columns.indexOf(column)];
    }

    /** A copy for EJML, in the order of the labels. */
    public DMatrixRMaj toEjml() {
        return new DMatrixRMaj(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LabelledMatrix that
                && rows.equals(that.rows)
                && columns.equals(that.columns)
                && Arrays.deepEquals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return rows() + " by " + columns() + ": " + Arrays.deepToString(values);
    }
}
