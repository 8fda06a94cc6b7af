package io.github.hiv4j.io.internal.xlsx;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * Knows which cells a workbook shows as dates. Excel stores a date as a count of days, and turns an age band such as
 * 5-9 into one, so a date is read as text and never as that count. One that shows only its year is that year.
 */
final class DateStyles {
    private final LocalDate dayZero;
    private final BitSet dateStyles = new BitSet();
    private final BitSet yearStyles = new BitSet();

    DateStyles(boolean countsFrom1904) {
        dayZero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    void read(XmlPart xml, XmlPart.Budget budget) throws XMLStreamException {
        Map<Integer, String> custom = new HashMap<>();
        while (xml.next()) {
            boolean formats = xml.is("numFmts");
            int style = 0;
            for (int own = formats || xml.is("cellXfs") ? xml.depth() : Integer.MAX_VALUE; xml.nextWithin(own); ) {
                budget.spendCells(1);
                String id = xml.attribute("numFmtId");
                int format = id.isEmpty() ? 0 : Integer.parseInt(id);
                if (formats) {
                    custom.put(format, dateLetters(xml.attribute("formatCode")));
                } else if (xml.is("xf")) {
                    String letters = custom.getOrDefault(format, isBuiltInDate(format) ? "dmy" : "");
                    yearStyles.set(style, letters.matches("y+"));
                    dateStyles.set(style++, !letters.isEmpty());
                }
            }
        }
    }

    /** The number, or the date that a cell of this style shows for it. */
    Object read(double number, String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        if (!dateStyles.get(index) || !(Math.abs(number) < 3e6)) {
            return number;
        }
        LocalDate date = dayZero.plusDays((long) number);
        return yearStyles.get(index) ? (Object) (double) date.getYear() : date.toString();
    }

    private static boolean isBuiltInDate(int id) {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    }

    private static String dateLetters(String code) {
        String bare = code.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "").toLowerCase(Locale.ROOT);
        return bare.contains("general") ? "" : bare.replaceAll("[^dmyh]", "");
    }
}
