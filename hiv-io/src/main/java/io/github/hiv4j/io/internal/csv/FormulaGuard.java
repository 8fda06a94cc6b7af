package io.github.hiv4j.io.internal.csv;

/** The apostrophe that keeps a spreadsheet from running a cell's text as a formula. */
public final class FormulaGuard {
    private FormulaGuard() {}

    public static String add(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    static String remove(String cell) {
        return cell.charAt(0) == '\'' && needsGuard(cell) ? cell.substring(1) : cell;
    }

    /** Whether the text starts like a formula, after any apostrophes of its own. */
    private static boolean needsGuard(String text) {
        int start = 0;
        while (start < text.length() && (text.charAt(start) == '\'' || text.charAt(start) == ' ')) {
            start++;
        }
        return start < text.length() && "=+-@\t\r".indexOf(text.charAt(start)) >= 0;
    }
}
