package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.io.internal.grid.Line;
import io.github.hiv4j.io.internal.grid.Numeral;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells a table from the titles above it and the notes below it. */
public final class TableFinder {
    private static final int SEARCHED = 100;
    private static final int COMPARED = 40;
    private static final List<String> NOTE_WORDS = List.of(
            "source",
            "note",
            "footnote",
            "title",
            "fuente",
            "fonte",
            "nota",
            "quelle",
            "generated",
            "exported",
            "last");

    private TableFinder() {}

    /** The position of the first line that has the required columns, under their own names if any has, or -1. */
    static int headerWith(List<Line> lines, Columns wanted) {
        int found = -1;
        for (int i = 0; i < Math.min(lines.size(), SEARCHED); i++) {
            Line line = lines.get(i);
            if (wanted.areExactlyIn(line)
                    && (found < 0
                            || (couldBeHeader(line)
                                    && line.filled() >= lines.get(found).filled()))) {
                return i;
            }
            // A title such as "Parameters, draft" gives way to a header just below it.
            if (line.filled() > 1 && (found < 0 || (found == i - 1 && couldBeHeader(line))) && wanted.areIn(line)) {
                found = i;
            }
        }
        return found;
    }

    /** The position of the first line that spans the lines below it and is no title. */
    public static int header(List<Line> lines) {
        int lastWords = -1;
        for (int i = 0; i < Math.min(lines.size(), SEARCHED); i++) {
            Line line = lines.get(i);
            if (line.filled() < 2 && !(line.end() == 2 && spans(lines, i) && hasNumber(lines, i + 1))) {
                continue;
            }
            if (spans(lines, i) && !isTitle(lines, i)) {
                // Rows wider than their header are a fault to report, not a reason to take one of them for it.
                return lastWords >= 0 && !couldBeHeader(line) ? lastWords : i;
            }
            lastWords = couldBeHeader(line) && !isNote(line) ? i : lastWords;
        }
        return Math.max(lastWords, 0);
    }

    /** The lines from a position on, less comments and the notes at the foot. */
    static List<Line> body(List<Line> lines, int from, int width) {
        int end = lines.size();
        for (int i = end - 1; i >= from; i--) {
            Line line = lines.get(i);
            boolean apart = i > 0 && line.number() > lines.get(i - 1).number() + 1;
            boolean prose = width > 1 && isProse(line, width);
            if (isNote(line) && (line.filled() == 1 ? width > 1 || apart : apart || line.filled() < width)) {
                end = i;
            } else if (prose && apart) {
                end = i;
            } else if (!prose) {
                break;
            }
        }
        List<Line> body = new ArrayList<>(end - from);
        for (Line line : lines.subList(from, end)) {
            boolean comment = line.get(0) instanceof String first
                    && first.startsWith("#")
                    && isNote(line)
                    && (first.startsWith("# ") ? line.filled() < width || !hasNumber(line) : line.filled() == 1);
            if (!comment || width == 1) {
                body.add(line);
            }
        }
        return body;
    }

    public static boolean isNumber(@Nullable Object cell) {
        return cell instanceof Double || (cell instanceof String text && Numeral.of(text) != null);
    }

    private static boolean spans(List<Line> lines, int at) {
        int votes = 0;
        int end = lines.get(at).end();
        boolean gaps = 2 * lines.get(at).filled() < end - lines.get(at).start();
        for (Line below : lines.subList(at + 1, Math.min(lines.size(), at + 1 + COMPARED))) {
            if (below.end() > end && couldBeHeader(below) && below.filled() >= below.end() - 1 && votes <= 0) {
                return false;
            }
            votes += below.filled() < 2 ? 0 : below.end() <= end ? 1 : -1;
        }
        return votes >= 0 && !gaps;
    }

    /** A line of words above a line of words as full, which numbers follow, and set apart from it or worded as a note. */
    private static boolean isTitle(List<Line> lines, int at) {
        Line line = lines.get(at);
        for (int i = at + 1; i < Math.min(lines.size(), at + COMPARED); i++) {
            Line below = lines.get(i);
            boolean apart = below.number() - line.number() > i - at;
            if (!couldBeHeader(below)) {
                return false;
            }
            if (below.filled() >= line.filled() && (isNote(line) || (apart && hasNumber(lines, i + 1)))) {
                return isNote(line) || !hasNumber(below) || below.filled() > line.filled();
            }
        }
        return false;
    }

    /** Whether a line holds only words and years. */
    public static boolean couldBeHeader(Line line) {
        for (int i = 0; i < line.end(); i++) {
            String text = line.text(i);
            boolean year = text.length() == 4 && (text.startsWith("19") || text.startsWith("20"));
            if ((isNumber(line.get(i)) && !year) || Numeral.meansMissing(text) || Numeral.ofBound(text) != null) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasNumber(List<Line> lines, int at) {
        return at < lines.size() && hasNumber(lines.get(at));
    }

    static boolean hasNumber(Line line) {
        for (Object cell : line.cells()) {
            if (isNumber(cell)) {
                return true;
            }
        }
        return false;
    }

    /** A sentence at the left of a row that is mostly empty. */
    private static boolean isProse(Line line, int width) {
        String first = line.text(line.start());
        int words = first.split(" ", 4).length;
        boolean alone = line.filled() == 1 && (words > 2 || first.endsWith(".") || first.indexOf(':') > 0);
        return !hasNumber(line) && (alone || (line.cells().size() != width && words > 3));
    }

    public static boolean isNote(Line line) {
        String first = line.text(line.start()).toLowerCase(Locale.ROOT);
        if ("#*`\u00A9\u2020".indexOf(first.charAt(0)) >= 0 && first.length() > 1) {
            boolean spreadsheetError = first.indexOf(' ') < 0 && (first.endsWith("!") || first.endsWith("?"));
            return !spreadsheetError && (line.filled() == 1 || first.charAt(1) == ' ');
        }
        for (String word : NOTE_WORDS) {
            if (first.startsWith(word) && first.indexOf(':') > 0) {
                return true;
            }
        }
        return false;
    }
}
