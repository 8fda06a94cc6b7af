package io.github.hiv4j.study;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.report.Axis;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.IntervalChart;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of a paper's results beside ours: a row of {@code published.csv}. An interval whose ends are both its estimate
 * is written with blank ends.
 *
 * @param quantity what it is, unique within a study
 * @param published the paper's figure
 * @param ours our figure, in the same unit
 * @param agrees whether they agree, by the rule that the note states
 * @param note the rule, and the cause of a miss
 */
public record Finding(String quantity, Interval published, Interval ours, boolean agrees, String note) {
    private static final double ROUNDING = 1e-14;

    /** A finding that agrees when the two estimates differ by no more than a tolerance, in their own unit. */
    public static Finding within(double tolerance, String quantity, Interval published, Interval ours) {
        boolean agrees = isWithin(tolerance, published.estimate(), ours.estimate());
        return new Finding(quantity, published, ours, agrees, "Tolerance " + Problems.show(tolerance) + ".");
    }

    /** Whether two figures differ by no more than a tolerance, in their own unit, apart from rounding. */
    public static boolean isWithin(double tolerance, double published, double ours) {
        return Double.isFinite(ours - published)
                && Math.abs(ours - published) <= tolerance + ROUNDING * Math.max(Math.abs(published), Math.abs(ours));
    }

    /** A figure that has no interval. */
    public static Interval point(double value) {
        return Interval.of(value, value, value);
    }

    /** A copy with a sentence added to the note. */
    public Finding noting(String sentence) {
        return new Finding(quantity, published, ours, agrees, (note + " " + sentence).strip());
    }

    /** A chart of findings that share a unit. */
    public static Chart chart(String title, Axis axis, List<Finding> findings) {
        IntervalChart chart = IntervalChart.of(title, axis);
        findings.forEach(finding -> chart.add(finding.quantity(), "Ours", finding.ours())
                .add(finding.quantity(), "Published", finding.published()));
        return chart.build();
    }

    /** How many agree, in a sentence. */
    public static String tally(List<Finding> findings) {
        return findings.stream().filter(Finding::agrees).count() + " of " + findings.size()
                + " published results agree with ours.";
    }

    /** The rows of {@code published.csv}, each marked if it comes from a quick run. */
    public static Table table(List<Finding> findings, boolean quick) {
        Table.Builder table = Table.builder(
                "quantity",
                "published",
                "published_lower",
                "published_upper",
                "ours",
                "ours_lower",
                "ours_upper",
                "agrees",
                "note");
        for (Finding finding : findings) {
            List<@Nullable Object> row = new ArrayList<>(List.of(finding.quantity()));
            for (Interval figure : List.of(finding.published(), finding.ours())) {
                boolean bare = isWithin(0, figure.estimate(), figure.lower())
                        && isWithin(0, figure.estimate(), figure.upper());
                row.addAll(
                        Arrays.asList(figure.estimate(), bare ? null : figure.lower(), bare ? null : figure.upper()));
            }
            int failed = finding.ours().failedRuns();
            row.add(finding.agrees() ? "yes" : "no");
            row.add(finding.noting(failed == 0 ? "" : "Leaves out " + failed + " failed runs.")
                    .noting(quick ? "Quick run." : "")
                    .note());
            table.rowFrom("", row);
        }
        return table.build();
    }
}
