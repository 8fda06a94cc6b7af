package io.github.hiv4j.io.internal.grid;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a CSV file or a sheet, before any is taken for a header or a number.
 *
 * @param place the file and sheet, as messages name them
 * @param delimiter what stood between the cells, or {@link #WORKBOOK}
 * @param merged the {@link #address} of each cell that repeats the one above it because they are merged
 */
public record Grid(String place, List<Line> lines, char delimiter, Set<Long> merged) {
    public static final char WORKBOOK = 0;

    public String placeOf(Line line) {
        // Plain concatenation would be linked at its first use, which a model's start-up would pay for.
        return place.concat(", row ").concat(Integer.toString(line.number()));
    }

    /** A cell that is to be a number. One merged over several rows is the first row's, and no number in the others. */
    public @Nullable Object number(Line line, int column) {
        Object cell = line.get(column);
        boolean repeated = !merged.isEmpty() && merged.contains(address(line.number(), column));
        // An estimate may have an interval after it, but 15-19 and 2015 DHS are labels.
        String text = repeated ? line.text(column).replaceFirst("\\h*[\\[(*^].*", "") : "";
        return Numeral.of(text) != null || Numeral.ofBound(text) != null
                ? line.text(column) + " (merged with the cell above: unmerge them, and give each row its own number)"
                : cell;
    }

    public static long address(int row, int column) {
        return (long) row << Integer.SIZE | column;
    }

    /** A column's letters in a spreadsheet. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
