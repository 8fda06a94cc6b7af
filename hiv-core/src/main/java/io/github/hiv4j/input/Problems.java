package io.github.hiv4j.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers problems so that a user hears of all of them at once. Not thread-safe. */
public final class Problems {
    private static final int MOST_LISTED = 12;

    private final Set<String> found = new LinkedHashSet<>();

    /** Starts with none. */
    public Problems() {}

    /** Records a problem, once however often it is found. */
    public void add(String problem) {
        found.add(problem);
    }

    /** Runs a step and records what it refuses. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (BadInputException refused) {
            found.addAll(refused.problems());
        }
    }

    /** Whether nothing has been found. */
    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** Throws a {@link BadInputException} with everything found, if anything was. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInputException(List.copyOf(found));
        }
    }

    /** A message for a name that does not exist, with the nearest one that does. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String start = "There is no " + kind + " '" + name + "'.";
        if (known.isEmpty()) {
            return start + " None is declared.";
        }
        String nearest = Collections.min(known, Comparator.comparingInt(other -> distance(name, other)));
        boolean few = known.size() <= MOST_LISTED;
        boolean close = distance(name, nearest) <= Math.max(2, name.length() / 3);
        return start
                + (close || !few ? " Did you mean '" + nearest + "'?" : "")
                + (few ? " The choices are: " + String.join(", ", known) + "." : "");
    }

    /**
     * The position of a name among those that exist, from 0.
     *
     * @throws BadInputException with the message of {@link #unknown} if it is not among them
     */
    public static int indexOf(String kind, String name, List<String> known) {
        int position = known.indexOf(name);
        if (position < 0) {
            throw new BadInputException(unknown(kind, name, known));
        }
        return position;
    }

    /** A number as a message should show it: at most eight digits, and no trailing zeros. */
    public static String show(double number) {
        return show(number, 8);
    }

    /** A number for a message, with at most this many significant digits. */
    public static String show(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(number);
        return size != 0 && (size < 1e-6 || size >= 1e12) ? rounded.toString() : rounded.toPlainString();
    }

    private static int distance(String first, String second) {
        int[] row = new int[second.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= first.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= second.length(); j++) {
                boolean same = first.regionMatches(true, i - 1, second, j - 1, 1);
                int best = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
                diagonal = row[j];
                row[j] = best;
            }
        }
        return row[second.length()];
    }
}
