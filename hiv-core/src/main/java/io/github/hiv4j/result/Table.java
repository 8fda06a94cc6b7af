package io.github.hiv4j.result;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An immutable table of text, numbers and blanks under named columns: what files and reports take and give. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<String> columns;
    private final List<Row> rows;

    private Table(List<String> columns, List<Row> rows) {
        this.columns = columns;
        this.rows = List.copyOf(rows);
    }

    /** Starts a table with these columns. */
    public static Builder builder(String... columns) {
        return builder(List.of(columns));
    }

    /** Starts a table with these columns. */
    public static Builder builder(List<String> columns) {
        return new Builder(Dimension.of("the table's columns", columns));
    }

    /** The columns' names. */
    public List<String> columns() {
        return columns;
    }

    /** The rows. */
    public List<Row> rows() {
        return rows;
    }

    /** The rows that pass a test. */
    public Table filter(Predicate<Row> test) {
        return new Table(columns, rows.stream().filter(test).toList());
    }

    /** One row. */
    public static final class Row implements Serializable {
        private static final long serialVersionUID = 1;

        private final Dimension columns;
        private final @Nullable Object[] cells;
        private final String origin;

        private Row(Dimension columns, @Nullable Object[] cells, String origin) {
            this.columns = columns;
            this.cells = cells;
            this.origin = origin;
        }

        /** A cell as it is held: a {@link String}, a {@link Double}, or null for a blank. */
        public @Nullable Object get(int column) {
            return cells[column];
        }

        /** Whether the table has this column and the cell is not blank. */
        public boolean has(String column) {
            return columns.has(column) && cells[columns.indexOf(column)] != null;
        }

        /** A cell as text: a number in full precision, and a blank as the empty text. */
        public String text(String column) {
            Object cell = cells[columns.indexOf(column)];
            if (cell instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
                return Long.toString(number.longValue());
            }
            return cell == null ? "" : cell.toString();
        }

        /** A cell as a number. Text and blanks are refused. */
        public double number(String column) {
            if (cells[columns.indexOf(column)] instanceof Double number) {
                return number;
            }
            throw new BadInputException(origin + (origin.isEmpty() ? "Column '" : ", column '") + column + "' "
                    + (has(column) ? "has '" + text(column) + "'" : "is blank") + ". Give a number.");
        }

        /** Where the row was read, such as a file and a line, or the empty text. */
        public String origin() {
            return origin;
        }

        @Override
        public String toString() {
            return Arrays.toString(cells);
        }
    }

    /** Gathers rows. Not thread-safe. */
    public static final class Builder {
        private final Dimension columns;
        private final List<Row> rows = new ArrayList<>();

        private Builder(Dimension columns) {
            this.columns = columns;
        }

        /** Adds a row with a cell for each column: a number, null for a blank, or anything else as its text. */
        public Builder row(@Nullable Object... cells) {
            return rowFrom("", Arrays.asList(cells));
        }

        /** Adds a row that knows where it was read, so that errors can say so. */
        public Builder rowFrom(String origin, List<? extends @Nullable Object> cells) {
            if (cells.size() != columns.size()) {
                throw new BadInputException("The row " + cells + " has " + cells.size() + " cells for the columns "
                        + columns.levels() + ". Give one for each.");
            }
            @Nullable Object[] held = new Object[cells.size()];
            for (int i = 0; i < held.length; i++) {
                Object cell = cells.get(i);
                if (cell instanceof Number number) {
                    held[i] = number.doubleValue();
                } else if (cell != null && !cell.toString().isEmpty()) {
                    held[i] = cell.toString();
                }
            }
            rows.add(new Row(columns, held, origin));
            return this;
        }

        /** The table. */
        public Table build() {
            return new Table(columns.levels(), rows);
        }
    }
}
