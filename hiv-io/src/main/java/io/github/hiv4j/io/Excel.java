package io.github.hiv4j.io;

import io.github.hiv4j.file.AtomicFile;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.result.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as the sheets of an Excel workbook. Numbers keep full precision, and text is never a formula. */
public final class Excel {
    private static final int MOST_ROWS = 1_048_575;
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_NAME = 31;
    private static final int WIDEST = 70;

    private final Map<String, Table> sheets;

    private Excel(Map<String, Table> sheets) {
        this.sheets = sheets;
    }

    /** A workbook whose first sheet holds this table. */
    public static Excel of(String sheet, Table table) {
        return new Excel(Map.of()).and(sheet, table);
    }

    /** A copy with one more sheet. */
    public Excel and(String sheet, Table table) {
        if (sheet.isBlank()
                || sheet.length() > LONGEST_NAME
                || sheet.startsWith("'")
                || sheet.endsWith("'")
                || sheet.chars().anyMatch(c -> c < ' ' || "/\\?*[]:".indexOf(c) >= 0)) {
            throw new BadInputException("Excel cannot call a sheet '" + sheet + "'. Give 1 to " + LONGEST_NAME
                    + " characters, without / \\ ? * [ ] : or an apostrophe at either end.");
        }
        if (sheets.keySet().stream().anyMatch(sheet::equalsIgnoreCase)) {
            throw new BadInputException("The workbook already has a sheet '" + sheet + "'. Give another name.");
        }
        if (table.rows().size() > MOST_ROWS || table.columns().size() > MOST_COLUMNS) {
            throw new BadInputException(
                    "Sheet '" + sheet + "' has " + table.rows().size() + " rows and "
                            + table.columns().size() + " columns, and Excel holds " + MOST_ROWS + " by " + MOST_COLUMNS
                            + ". Write it as CSV.");
        }
        Map<String, Table> more = new LinkedHashMap<>(sheets);
        more.put(sheet, table);
        return new Excel(more);
    }

    /** Writes an {@code .xlsx} file, and any folders above it. The file is replaced in one step. */
    public void write(Path file) {
        AtomicFile.write(file, this::write);
    }

    private void write(OutputStream out) throws IOException {
        var workbook = new org.dhatim.fastexcel.Workbook(out, "hiv4j", null);
        for (Map.Entry<String, Table> entry : sheets.entrySet()) {
            fill(workbook.newWorksheet(entry.getKey()), entry.getValue());
        }
        workbook.finish();
    }

    private static void fill(Worksheet sheet, Table table) throws IOException {
        for (int column = 0; column < table.columns().size(); column++) {
            String heading = table.columns().get(column);
            text(sheet, 0, column, heading);
            sheet.style(0, column).bold().fillColor("E8EEF4").set();
            int width = heading.length();
            for (int row = 0; row < table.rows().size(); row++) {
                Object cell = table.rows().get(row).get(column);
                if (cell instanceof Double number && Double.isFinite(number)) {
                    sheet.value(row + 1, column, number);
                    width = Math.max(width, 11);
                } else if (cell != null) {
                    String text = cell instanceof Double number ? Numeral.format(number) : cell.toString();
                    text(sheet, row + 1, column, text);
                    width = Math.max(width, text.length());
                }
            }
            sheet.width(column, Math.min(width, WIDEST) + 2);
        }
        sheet.freezePane(0, 1);
        sheet.finish();
    }

    private static void text(Worksheet sheet, int row, int column, String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean likeAnEscape = text.startsWith("_x", i) && text.startsWith("_", i + 6);
            boolean control = c < ' ' && c != '\n' && c != '\t';
            escaped.append(
                    likeAnEscape || control
                            ? "_x" + HexFormat.of().withUpperCase().toHexDigits(c) + "_"
                            : c);
        }
        if (escaped.length() > Limits.CELL_CHARACTERS) {
            throw Limits.longCell("Sheet '" + sheet.getName() + "', row " + (row + 1));
        }
        sheet.value(row, column, escaped.toString());
        if ("=+-@".indexOf(text.isEmpty() ? ' ' : text.charAt(0)) >= 0) {
            // Formatted as text, the cell stays text even after someone edits it.
            sheet.style(row, column).format("@").set();
        }
    }
}
