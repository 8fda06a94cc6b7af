package io.github.hiv4j.spectrum.internal;

import java.util.regex.Pattern;

/** The values that a cell may hold, and how to ask for one. */
public record Range(double least, double most, boolean whole, String wanted) {
    public static final Range ANY = new Range(-1e12, 1e12, false, "a number of ordinary size");
    public static final Range NOT_NEGATIVE = new Range(0, 1e12, false, "a number from 0 to 1e12");
    public static final Range PROPORTION = new Range(0, 1, false, "a number from 0 to 1");
    public static final Range PERCENT = new Range(0, 100, false, "a percentage from 0 to 100");
    public static final Range FLAG = new Range(0, 1, true, "0 or 1");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    /** The whole numbers between two, inclusive. */
    public static Range whole(int least, int most) {
        return new Range(least, most, true, "a whole number from " + least + " to " + most);
    }

    /** A plain decimal number, or NaN for any other text. */
    public static double parse(String text) {
        return text.length() < 60 && NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Text from a file as a message shows it: short, and on one line. */
    public static String quote(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{Cc}", " ") + "'";
    }

    public boolean holds(double value) {
        return value >= least && value <= most && (!whole || value == Math.rint(value));
    }
}
