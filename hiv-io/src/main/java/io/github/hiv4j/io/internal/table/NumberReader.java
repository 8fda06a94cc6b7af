package io.github.hiv4j.io.internal.table;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table's text into numbers. Which mark is the decimal one is learned from the cells that leave no doubt:
 * those of the same column first, then those of the whole table.
 */
public final class NumberReader {
    private static final int POINT = 1;
    private static final int COMMA = 2;

    private final char delimiter;
    private final @Nullable Character givenMark;
    private final int[] marks;
    private final boolean[] hasWords;

    NumberReader(int width, char delimiter, @Nullable Character givenMark) {
        this.delimiter = delimiter;
        this.givenMark = givenMark;
        marks = new int[width];
        hasWords = new boolean[width];
    }

    /** A number, null for a missing value, a bound such as {@code <200} in its plain form, or the text. */
    public @Nullable Object read(int column, String text) {
        if (isCode(text)) {
            return text;
        }
        Numeral numeral = Numeral.of(text);
        Numeral bound = numeral == null ? Numeral.ofBound(text) : null;
        double value =
                numeral != null ? choose(column, text, numeral) : bound != null ? choose(column, text, bound) : 0;
        if (Double.isNaN(value)) {
            return text;
        }
        if (bound != null) {
            boolean plain = bound.withPoint() == value && text.indexOf(',') < 0 && text.indexOf(' ') < 0;
            return plain ? text : text.substring(0, text.startsWith("=", 1) ? 2 : 1) + Numeral.format(value);
        }
        if (numeral != null) {
            return value;
        }
        return !hasWords[column] && Numeral.meansMissing(text) ? null : text;
    }

    /** Takes in a cell. All are learned before any is read. */
    public void learn(int column, String text) {
        Numeral numeral = Numeral.of(text);
        numeral = numeral == null ? Numeral.ofBound(text) : numeral;
        if (numeral == null) {
            hasWords[column] |= !text.isEmpty() && !Numeral.meansMissing(text);
        } else if (Double.isNaN(numeral.withComma())) {
            marks[column] |= POINT;
        } else if (Double.isNaN(numeral.withPoint())) {
            marks[column] |= COMMA;
        }
    }

    private double choose(int column, String text, Numeral numeral) {
        if (givenMark != null) {
            return givenMark == '.' ? numeral.withPoint() : numeral.withComma();
        }
        if (!numeral.isAmbiguous()) {
            return Double.isNaN(numeral.withPoint()) ? numeral.withComma() : numeral.withPoint();
        }
        int marksOfTable = 0;
        for (int other = 0; marks[column] == 0 && other < marks.length; other++) {
            // Among words, "1,2" is as likely a list or a section's number.
            marksOfTable |= hasWords[other] ? 0 : marks[other];
        }
        int mark = marks[column] == 0 ? marksOfTable : marks[column];
        if (delimiter == ',' && text.indexOf('.') >= 0 && marks[column] == 0) {
            // Where commas part the cells, a point is decimal unless this very column shows otherwise.
            mark = (marksOfTable & COMMA) == 0 ? POINT : 0;
        }
        if (mark == POINT || mark == COMMA) {
            return mark == POINT ? numeral.withPoint() : numeral.withComma();
        }
        throw new BadInputException("'" + text + "' is " + Problems.show(numeral.withPoint())
                + " if the decimal mark is a point and " + Problems.show(numeral.withComma())
                + " if it is a comma, and the other numbers do not settle which. Set the decimal mark"
                + " (decimalMark in code, --decimal-mark on the command line), or write the number without"
                + " thousands separators.");
    }

    /** Digits after a leading zero, as in a county's code, would lose it as a number. */
    public static boolean isCode(String text) {
        boolean code = text.length() > 1 && text.charAt(0) == '0';
        for (int i = 1; code && i < text.length(); i++) {
            code = Character.isDigit(text.charAt(i));
        }
        return code;
    }
}
