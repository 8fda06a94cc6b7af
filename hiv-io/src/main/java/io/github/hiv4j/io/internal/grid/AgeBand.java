package io.github.hiv4j.io.internal.grid;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Completed years of age from the first to the last, both included. */
public record AgeBand(int first, int last) {
    /** The last age of a band such as 65+. */
    public static final int OPEN = 999;

    private static final int OLD_AGE = 80;
    private static final Pattern BAND = Pattern.compile("(?:a|ages?|aged|x)?_?(?:(?:<|under)_?(\\d{1,3})"
            + "|(?:>=|\u2265)_?(\\d{1,3})|(\\d{1,3})(?:(?:-|_?to_?|_)(\\d{1,3}))?)(?:_?(?:years?|yrs?|y))?"
            + "(_?(?:\\+|plus|(?:and|or)_(?:over|older|above)))?(?:_?(?:years?|yrs?))?");

    /** The band that a label such as {@code 15-19}, {@code 65+}, {@code <1} or {@code 30} names, or null. */
    public static @Nullable AgeBand of(String label) {
        Matcher band = BAND.matcher(Labels.key(label));
        if (!band.matches()) {
            return null;
        }
        if (band.group(1) != null) {
            return new AgeBand(0, Integer.parseInt(band.group(1)) - 1);
        }
        int first = Integer.parseInt(band.group(band.group(2) != null ? 2 : 3));
        boolean open = band.group(2) != null || band.group(5) != null;
        int last = open ? OPEN : band.group(4) == null ? first : Integer.parseInt(band.group(4));
        return last < first ? null : new AgeBand(first, last);
    }

    /**
     * The bands of those of a table's labels that name one. As in life tables, 0, 1, 5, 10 and so on are the starts of
     * five-year bands, and a last age of 80 or more includes everybody older.
     */
    public static Map<String, AgeBand> ofTable(Collection<String> labels) {
        Map<String, AgeBand> bands = new HashMap<>();
        labels.forEach(label -> bands.computeIfAbsent(label, AgeBand::of));
        int oldest = bands.values().stream().mapToInt(AgeBand::last).max().orElse(0);
        boolean infants = bands.containsValue(new AgeBand(1, 1));
        boolean starts = bands.size() > 1
                && oldest >= 5
                && bands.values().stream()
                        .allMatch(b -> (b.first == b.last || b.last == OPEN) && (b.first == 1 || b.first % 5 == 0));
        bands.replaceAll((label, band) -> {
            if (band.first != band.last) {
                return band;
            }
            if (band.first == oldest && oldest >= OLD_AGE && bands.size() > 1) {
                return new AgeBand(oldest, OPEN);
            }
            return starts && !(infants && band.first == 0) ? new AgeBand(band.first, band.first / 5 * 5 + 4) : band;
        });
        return bands;
    }

    public boolean contains(AgeBand other) {
        return first <= other.first && other.last <= last;
    }

    public boolean overlaps(AgeBand other) {
        return first <= other.last && other.first <= last;
    }

    @Override
    public String toString() {
        return first + (last == OPEN ? "+" : last == first ? "" : "-" + last);
    }
}
