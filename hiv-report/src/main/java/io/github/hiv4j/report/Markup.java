package io.github.hiv4j.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Text and numbers as a page shows them, and pages as files. */
final class Markup {
    private Markup() {}

    /** Text that HTML and XML both show as typed. Characters that XML forbids become the replacement mark. */
    static String escape(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (point) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(isAllowed(point) ? point : 0xFFFD);
            }
        });
        return out.toString();
    }

    /** Escaped text that a narrow page may wrap after each underscore. */
    static String breakable(String text) {
        return escape(text).replace("_", "_<wbr>");
    }

    private static boolean isAllowed(int point) {
        return point < ' '
                ? point == '\n' || point == '\t' || point == '\r'
                : point != 0xFFFE && point != 0xFFFF && Character.getType(point) != Character.SURROGATE;
    }

    /** So many significant digits. Whole digits are never dropped, and a year keeps its fraction and has no comma. */
    static String number(double value, int digits) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (size >= 1e4 && size < 1e12) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        int kept = size >= 1e3 && size < 1e4 ? digits + 2 : digits;
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(kept)).stripTrailingZeros();
        return size != 0 && (size < 1e-5 || size >= 1e12) ? rounded.toString() : rounded.toPlainString();
    }
}
