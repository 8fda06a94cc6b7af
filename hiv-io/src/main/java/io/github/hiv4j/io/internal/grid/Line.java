package io.github.hiv4j.io.internal.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a file that is not blank.
 *
 * @param number the row's number, from 1, as a spreadsheet shows it
 * @param cells trimmed text, a number that a workbook stored as one, or null for a blank
 */
public record Line(int number, List<@Nullable Object> cells) {
    public @Nullable Object get(int column) {
        return column < cells.size() ? cells.get(column) : null;
    }

    /** A cell as text, with whole numbers written without a point. */
    public String text(int column) {
        Object cell = get(column);
        return cell instanceof Double value ? Numeral.format(value) : cell == null ? "" : cell.toString();
    }

    /** The position of the first cell that is not blank. */
    public int start() {
        int start = 0;
        while (start < cells.size() && cells.get(start) == null) {
            start++;
        }
        return start;
    }

    /** The position after the last cell that is not blank. */
    public int end() {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1) == null) {
            end--;
        }
        return end;
    }

    public int filled() {
        int filled = 0;
        for (Object cell : cells) {
            filled += cell == null ? 0 : 1;
        }
        return filled;
    }
}
