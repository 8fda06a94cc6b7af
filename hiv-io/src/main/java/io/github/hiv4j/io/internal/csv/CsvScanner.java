package io.github.hiv4j.io.internal.csv;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Limits;
import io.github.hiv4j.io.internal.grid.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits delimited text into cells. It follows RFC 4180, but allows spaces around quotes and quotes within unquoted
 * text, since downloads have both. Commons CSV 1.14.1 and FastCSV 4.1.0 refuse a cell such as {@code "Big" town}, and
 * split a quoted 1,200 in two after a no-break space. Made lenient, Commons CSV reads {@code "1"2} as 12, and joins the
 * rows after an unclosed quote into one cell.
 */
public final class CsvScanner {
    /** In order of preference: a comma is the likeliest to stand in every row without being the delimiter. */
    private static final String DELIMITERS = "\t;|,";

    private static final int SAMPLE_ROWS = 60;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final int MOST_SHARED = 1 << 14;

    private final String file;
    private final String text;
    private final char delimiter;
    private final Map<String, String> shared = new HashMap<>();
    private int at;
    private int row;
    private int strayQuotes;
    private int unclosedRow;

    private CsvScanner(String file, String text, char delimiter) {
        this.file = file;
        this.text = text;
        this.delimiter = delimiter;
    }

    public static Grid read(String file, String content, @Nullable Character given) {
        // A final Ctrl-Z is how DOS ended a file.
        String text = content.endsWith("\u001A") ? content.substring(0, content.length() - 1) : content;
        boolean declared = text.length() > 5 && text.regionMatches(true, 0, "sep=", 0, 4) && isBreak(text.charAt(5));
        char delimiter = given != null ? given : declared ? text.charAt(4) : likeliestDelimiter(file, text);
        long cells = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            cells += c == delimiter || (isBreak(c) && i > 0 && !isBreak(text.charAt(i - 1))) ? 1 : 0;
        }
        Limits.checkCells(file, cells);
        CsvScanner scanner = new CsvScanner(file, text, delimiter);
        List<Line> lines = scanner.lines(Integer.MAX_VALUE);
        if (scanner.unclosedRow > 0) {
            throw new BadInputException(file + ", row " + scanner.unclosedRow
                    + " opens a quote (\") that is not closed at the end of a cell. Close it or remove it.");
        }
        return new Grid(
                file, declared && !lines.isEmpty() ? lines.subList(1, lines.size()) : lines, delimiter, Set.of());
    }

    /** The delimiter that splits the most rows, and splits them alike. */
    private static char likeliestDelimiter(String file, String text) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        char best = ',';
        int bestScore = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char candidate = DELIMITERS.charAt(i);
            int score = sample.indexOf(candidate) < 0 ? 0 : new CsvScanner(file, sample, candidate).score();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private int score() {
        Map<Integer, Integer> rowsByWidth = new HashMap<>();
        int split = 0;
        int alike = 0;
        List<Line> lines;
        try {
            lines = lines(SAMPLE_ROWS);
        } catch (BadInputException cellTooLong) {
            return 0;
        }
        for (Line line : lines) {
            int width = line.cells().size();
            if (width > 1) {
                int count = rowsByWidth.getOrDefault(width, 0) + 1;
                rowsByWidth.put(width, count);
                alike = Math.max(alike, count);
                split++;
            }
        }
        return split == 0 ? 0 : Math.max(1, 3 * split + alike - Math.min(strayQuotes, split));
    }

    private List<Line> lines(int most) {
        List<Line> lines = new ArrayList<>();
        List<@Nullable Object> cells = new ArrayList<>();
        while (at < text.length() && lines.size() < most) {
            row++;
            cells.clear();
            boolean blank = true;
            do {
                String cell = cell();
                blank &= cell.isEmpty();
                cells.add(cell.isEmpty() ? null : share(FormulaGuard.remove(cell)));
            } while (at < text.length() && text.charAt(at++) == delimiter);
            if (text.startsWith("\r\n", at - 1)) {
                at++;
            }
            if (!blank) {
                lines.add(new Line(row, new ArrayList<>(cells)));
            }
        }
        return lines;
    }

    /** Reads up to the next delimiter or line break. */
    private String cell() {
        while (!atEndOfCell() && Labels.isSpace(text.charAt(at))) {
            at++;
        }
        String quoted = at < text.length() && text.charAt(at) == '"' ? quoted() : null;
        int start = at;
        for (; !atEndOfCell(); at++) {
            strayQuotes += text.charAt(at) == '"' ? 1 : 0;
        }
        String cell = Labels.trim(quoted == null ? text.substring(start, at) : quoted);
        if (cell.length() > Limits.CELL_CHARACTERS) {
            throw Limits.longCell(file + ", row " + row);
        }
        return cell;
    }

    /** The text within quotes, or null, with nothing read, if the quotes do not enclose the whole cell. */
    private @Nullable String quoted() {
        int open = at;
        int close = text.indexOf('"', open + 1);
        while (close >= 0 && text.startsWith("\"", close + 1)) {
            close = text.indexOf('"', close + 2);
        }
        at = close < 0 ? text.length() : close + 1;
        while (!atEndOfCell() && Labels.isSpace(text.charAt(at))) {
            at++;
        }
        String inside = text.substring(open + 1, close < 0 ? text.length() : close);
        if (close >= 0 && atEndOfCell()) {
            return inside.replace("\"\"", "\"").replace("\r\n", "\n");
        }
        if (close < 0 || inside.indexOf('\n') >= 0 || inside.indexOf('\r') >= 0) {
            unclosedRow = row;
            at = text.length();
            return "";
        }
        at = open;
        return null;
    }

    private boolean atEndOfCell() {
        return at >= text.length() || text.charAt(at) == delimiter || isBreak(text.charAt(at));
    }

    private static boolean isBreak(char c) {
        return c == '\n' || c == '\r';
    }

    /** Labels repeat down a long table, so each is held once. */
    private String share(String cell) {
        String known = shared.size() < MOST_SHARED ? shared.putIfAbsent(cell, cell) : shared.get(cell);
        return known == null ? cell : known;
    }
}
