package io.github.hiv4j.io.internal.indicator;

import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Numeral;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a cell that holds an estimate: its value, and the ends of an interval if it has one, or empty texts. */
record FigureCell(String value, String lower, String upper) {
    private static final String END = "((?:[<>\u2264\u2265]=? ?)?[-\u2212]?[\\d.]";
    private static final String ENDS = "(?:95 ?% ?)?(?:CI|UI|CrI)?[:,]? ?" + END
            + "[^-\u2013\u2014]{0,30}?)(?:[-\u2013\u2014]| to |[,;] )\\h*" + END + "[^\\])]{0,30}?)";
    /** Such as "5800 [4500 - 8400]", and AtlasPlus's "76.8 (73.1 - 81.0, 2.6)", which ends in a relative error. */
    private static final Pattern WITH_INTERVAL =
            Pattern.compile(END + "[^\\[(]{0,30})[\\[(]\\h*" + ENDS + "(?:, [\\d.]+%?)?[\\])]");

    private static final Pattern INTERVAL = Pattern.compile("[\\[(]?\\h*" + ENDS + "[\\])]?");
    /** WHO writes a million, rounded up from 999,500, as "1000 000". */
    private static final Pattern MILLION = Pattern.compile("1000(\\h000)+");

    private static final Pattern WITHHELD = Pattern.compile("(data_)?(suppressed|withheld|unavailable|missing|unknown"
            + "|not_(available|applicable|reported|collected|calculated|estimated|shown))|no_(data|suppression|estimate)"
            + "|insufficient_data|n\\.?/?[dr]\\.?|[:x]");

    static FigureCell of(String cell) {
        String text = Labels.withoutFootnoteMark(cell);
        if (text.isEmpty() || Numeral.meansMissing(text) || isWithheld(text)) {
            return new FigureCell("", "", "");
        }
        Matcher parts = text.endsWith("]") || text.endsWith(")") ? WITH_INTERVAL.matcher(text) : null;
        if (parts == null || !parts.matches()) {
            return new FigureCell(number(text, false), "", "");
        }
        boolean percent = parts.group(1).contains("%") || parts.group(3).contains("%");
        return new FigureCell(
                number(parts.group(1), percent), number(parts.group(2), percent), number(parts.group(3), percent));
    }

    /** A cell with only an interval, such as "3.1-4.5". Any other text becomes the value. */
    static FigureCell ofInterval(String cell) {
        Matcher parts = INTERVAL.matcher(Labels.withoutFootnoteMark(cell));
        if (!parts.matches()) {
            return of(cell);
        }
        boolean percent = parts.group(2).contains("%");
        return new FigureCell("", number(parts.group(1), percent), number(parts.group(2), percent));
    }

    private static boolean isWithheld(String text) {
        return !Character.isDigit(text.charAt(0))
                && WITHHELD.matcher(Labels.key(text)).matches();
    }

    private static String number(String part, boolean percent) {
        String text = Labels.withoutFootnoteMark(Labels.trim(part));
        text = text.startsWith("1000") && MILLION.matcher(text).matches() ? text.replaceAll("\\h", "") : text;
        return percent && !text.endsWith("%") ? text + "%" : text;
    }
}
