package io.github.hiv4j.io.internal.grid;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A number as a person wrote it. Each reading is NaN if the text is no number with that decimal mark, so
 * {@code 1,234} has two readings, {@code 0,5} has one and {@code 12} has the same one twice.
 */
public record Numeral(double withPoint, double withComma) {
    private static final int FULL_WIDTH = 0xFF00;
    private static final int FULL_WIDTH_NINE = 0xFF19;
    private static final Set<String> MISSING = Set.of(
            "na", "n/a", "n.a.", "#n/a", "nan", "null", ".", "..", "...", "\u2026", "-", "--", "\u2013", "\u2014");

    /** The readings of trimmed text, or null if it has none. */
    public static @Nullable Numeral of(String text) {
        if (text.isEmpty()) {
            return null;
        }
        char first = text.charAt(0);
        if (first > FULL_WIDTH && first <= FULL_WIDTH_NINE) {
            return of(Normalizer.normalize(text, Normalizer.Form.NFKC));
        }
        boolean negative = Labels.isDash(first);
        int start = negative || first == '+' ? 1 : 0;
        if (text.length() == start + 3 && text.startsWith("Inf", start)) {
            double infinity = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return new Numeral(infinity, infinity);
        }
        int end = start;
        while (end < text.length() && isMantissa(text.charAt(end))) {
            end++;
        }
        String exponent = end == start ? null : exponent(text, end);
        if (exponent == null) {
            return null;
        }
        while (end > start && Labels.isSpace(text.charAt(end - 1))) {
            end--;
        }
        double sign = negative ? -1 : 1;
        String mantissa = text.substring(start, end);
        double point = sign * read(mantissa, '.', exponent);
        boolean marked = mantissa.indexOf('.') >= 0 || mantissa.indexOf(',') >= 0;
        double comma = marked ? sign * read(mantissa, ',', exponent) : point;
        return Double.isNaN(point) && Double.isNaN(comma) ? null : new Numeral(point, comma);
    }

    /** The number in a bound such as {@code <200}, or null if the text is no bound. */
    public static @Nullable Numeral ofBound(String text) {
        if (text.isEmpty() || "<>\u2264\u2265".indexOf(text.charAt(0)) < 0) {
            return null;
        }
        return of(Labels.trim(text.substring(text.startsWith("=", 1) ? 2 : 1)));
    }

    /** Whether the text is one of the usual ways to say that a value is missing. */
    public static boolean meansMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** A number that reads back exactly, here and in R and Python. */
    public static String format(double number) {
        if (Double.isInfinite(number)) {
            return number > 0 ? "Inf" : "-Inf";
        }
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
        return whole ? Long.toString((long) number) : Double.toString(number);
    }

    public boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    private static boolean isMantissa(char c) {
        return isDigit(c) || c == '.' || c == ',' || c == '\'' || c == '\u2019' || Labels.isSpace(c);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** What follows the digits, as a power of ten: shifting the point keeps {@code 1.1%} exactly 0.011. */
    private static @Nullable String exponent(String text, int from) {
        if (from == text.length()) {
            return "";
        }
        boolean percent = text.endsWith("%");
        String rest = Labels.trim(text.substring(from, text.length() - (percent ? 1 : 0)));
        if (rest.isEmpty()) {
            return "e-2";
        }
        if (rest.length() < 2 || rest.length() > 6 || Character.toLowerCase(rest.charAt(0)) != 'e') {
            return null;
        }
        boolean negative = Labels.isDash(rest.charAt(1));
        String digits = rest.substring(negative || rest.charAt(1) == '+' ? 2 : 1);
        for (int i = 0; i < digits.length(); i++) {
            if (!isDigit(digits.charAt(i))) {
                return null;
            }
        }
        return digits.isEmpty() ? null : "e" + ((negative ? -1 : 1) * Integer.parseInt(digits) - (percent ? 2 : 0));
    }

    private static double read(String mantissa, char mark, String exponent) {
        int at = mantissa.indexOf(mark);
        String whole = ungrouped(at < 0 ? mantissa : mantissa.substring(0, at));
        if (whole == null || (whole.isEmpty() && at + 1 == mantissa.length())) {
            return Double.NaN;
        }
        for (int i = at + 1; at >= 0 && i < mantissa.length(); i++) {
            if (!isDigit(mantissa.charAt(i))) {
                return Double.NaN;
            }
        }
        double value = Double.parseDouble(whole + (at < 0 ? "" : "." + mantissa.substring(at + 1)) + exponent);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The digits of a whole number, if its separators stand where thousands, or India's lakhs, put them. */
    private static @Nullable String ungrouped(String whole) {
        int lead = 0;
        while (lead < whole.length() && isDigit(whole.charAt(lead))) {
            lead++;
        }
        if (lead == whole.length()) {
            return whole;
        }
        if (lead == 0 || lead > 3 || whole.charAt(0) == '0') {
            return null;
        }
        char separator = whole.charAt(lead);
        StringBuilder digits = new StringBuilder(whole.substring(0, lead));
        int group = 0;
        for (int i = lead + 1; i < whole.length(); i++) {
            char c = whole.charAt(i);
            if (isDigit(c)) {
                digits.append(c);
                group++;
            } else if (c == separator && (group == 3 || (group == 2 && c == ','))) {
                group = 0;
            } else {
                return null;
            }
        }
        return group == 3 ? digits.toString() : null;
    }
}
