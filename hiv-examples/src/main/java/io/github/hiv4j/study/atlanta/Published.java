package io.github.hiv4j.study.atlanta;

import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.models.atlanta.Atlanta;
import io.github.hiv4j.report.Axis;
import io.github.hiv4j.report.Chart;
import io.github.hiv4j.report.SeriesChart;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.study.Finding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The 746 cells of the supplement's Tables 14 to 33, beside ours. */
final class Published {
    private final Projections projections;
    private final List<Table.Row> rows =
            DataFile.resource(Published.class, "published.csv").table().rows();

    Published(Projections projections) {
        this.projections = projections;
    }

    List<Finding> findings() {
        Set<String> seen = new HashSet<>();
        List<Finding> findings = new ArrayList<>();
        for (Table.Row row : rows) {
            String quantity = "Table " + row.text("table") + ": " + row.text("scenario") + ": " + row.text("measure")
                    + " of " + row.text("group");
            findings.add(judge(seen.add(quantity) ? quantity : quantity + " (second row)", row));
        }
        return findings;
    }

    /** Ours against the published, for a measure in every scenario. */
    Chart scatter(String measure, String title) {
        SeriesChart chart = SeriesChart.of(title, Axis.of("Published"), Axis.of("Ours"));
        List<Table.Row> cells =
                rows.stream().filter(row -> row.text("measure").equals(measure)).toList();
        for (String group : Stages.GROUPS) {
            List<Table.Row> own = cells.stream()
                    .filter(row -> row.text("group").equals(group))
                    .toList();
            chart.points(
                    group,
                    own.stream().mapToDouble(row -> row.number("median")).toArray(),
                    own.stream().mapToDouble(row -> ours(row).estimate()).toArray());
        }
        double[] ends = {
            0, cells.stream().mapToDouble(row -> row.number("median")).max().orElseThrow()
        };
        return chart.guide("Agreement", ends, ends).build();
    }

    private Finding judge(String quantity, Table.Row row) {
        String measure = row.text("measure");
        Interval published = Interval.of(row.number("median"), row.number("lower"), row.number("upper"));
        int runs = projections.of(row.text("scenario")).runs().size();
        Finding finding = Finding.within(
                Tolerance.of(measure, row.text("group"), published, runs), quantity, published, ours(row));
        return measure.equals("pia_pct")
                ? finding.noting("Both intervals show re-pairing alone; see averted.csv.")
                : finding;
    }

    private Interval ours(Table.Row row) {
        return row.text("measure").equals("pia_pct")
                ? projections.averted(row.text("scenario"), row.text("group")).repaired()
                : projections
                        .of(row.text("scenario"))
                        .values(row.text("measure"), row.text("group"), Atlanta.END)
                        .interval();
    }
}
