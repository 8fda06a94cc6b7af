package io.github.hiv4j.internal.solver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.result.Warning;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;

/**
 * The years in which a run has missed one flow's quota in one way, and by how much.
 *
 * @param years calendar years, in order
 * @param worst the miss at its largest
 * @param notable whether it has ever been large enough to warn of
 */
public record MissedQuota(String flow, Kind kind, List<Integer> years, Size worst, boolean notable) {
    /** How it was missed. */
    public enum Kind {
        TOO_FEW_MOVED,
        TOO_FEW_KEPT,
        TOO_MANY_KEPT
    }

    /**
     * A miss at one time.
     *
     * @param who those for whom it was largest
     * @param fastest the rate a year that fixed steps hold the quota to, or infinity
     */
    public record Size(double people, double wanted, double time, String who, double fastest) {}

    /** This with one more miss, in this year or a later one. */
    public MissedQuota plus(int year, Size size, boolean large) {
        return new MissedQuota(
                flow,
                kind,
                years.contains(year) ? years : Lists.plus(years, year),
                size.people > worst.people ? size : worst,
                notable || large);
    }

    Warning warning() {
        String size = rounded(worst.people, 4) + " people (" + rounded(100 * worst.people / worst.wanted, 2) + "%)";
        String most = ", by up to " + size + " in " + Problems.show(worst.time) + ", most of all in " + worst.who;
        String steps = Double.isInfinite(worst.fastest)
                ? ""
                : " These fixed steps reach nobody faster than " + rounded(worst.fastest, 3)
                        + " a year, so more of them may narrow it.";
        String fix = " the number or widen who is eligible, or report 'shortfall_" + flow + "'." + steps;
        String name = "'" + flow + "' ";
        return switch (kind) {
            case TOO_FEW_MOVED ->
                new Warning(
                        name + "fell short of its quota",
                        name + "fell short of its quota in " + spans() + ", by " + size + " in all, as too few were "
                                + "left to reach in " + worst.who + ". Lower" + fix);
            case TOO_FEW_KEPT ->
                new Warning(
                        name + "fell short of its quota",
                        name + "fell short of its quota in " + spans() + most + ". After a jump in the number, or an "
                                + "event, a gap takes some months to close. If it lasts, lower" + fix);
            case TOO_MANY_KEPT ->
                new Warning(
                        name + "kept more than its quota",
                        name + "kept more than its quota in " + spans() + most + ". People left more slowly than the "
                                + "number fell, or other flows brought them in. A quota takes them off only if it has withdrawingTo(...)."
                                + steps);
        };
    }

    private String spans() {
        StringJoiner text = new StringJoiner(", ");
        for (int first = 0, last = 0; first < years.size(); first = ++last) {
            while (last + 1 < years.size() && years.get(last + 1) == years.get(last) + 1) {
                last++;
            }
            text.add(years.get(first) + (last > first ? " to " + years.get(last) : ""));
        }
        return text.toString();
    }

    private static String rounded(double value, int digits) {
        return Problems.show(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value)
                                .round(new MathContext(digits))
                                .doubleValue()
                        : value);
    }
}
