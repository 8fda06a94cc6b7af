package io.github.hiv4j.io.internal.grid;

import java.util.List;

/**
 * The cells of a CSV file or a sheet, before any is taken for a header or a number.
 *
 * @param place the file and sheet, as messages name them
 * @param delimiter what stood between the cells, or {@link #WORKBOOK}
 */
public record Grid(String place, List<Line> lines, char delimiter) {
    public static final char WORKBOOK = 0;

    public String placeOf(Line line) {
        // Plain concatenation would be linked at its first use, which a model's start-up would pay for.
        return place.concat(", row ").concat(Integer.toString(line.number()));
    }

    /** A column's letters in a spreadsheet. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
