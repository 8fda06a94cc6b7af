package io.github.hiv4j.mixing;

import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.LabelledMatrix;

/** What balancing changed in a mixing matrix. */
public final class BalanceReport {
    private final LabelledMatrix reported;
    private final LabelledMatrix balanced;
    private final double[] offered;

    BalanceReport(LabelledMatrix reported, LabelledMatrix balanced, double[] offered) {
        this.reported = reported;
        this.balanced = balanced;
        this.offered = offered.clone();
    }

    /** The balanced shares of each group's offered partnerships. */
    public LabelledMatrix balanced() {
        return balanced;
    }

    /** The factor by which a group's number of partners changed. */
    public double partnerFactor(String group) {
        return balanced.columns().stream()
                .mapToDouble(partner -> balanced.get(group, partner))
                .sum();
    }

    /** The partnerships that were added or taken away, pair by pair, as a share of all that were wanted. */
    public double shareChanged() {
        double wanted = 0;
        double changed = 0;
        for (Table.Row row : toTable().rows()) {
            wanted += row.number("wanted");
            changed += Math.abs(row.number("formed") - row.number("wanted"));
        }
        return wanted == 0 ? 0 : changed / wanted;
    }

    /** A row for each pair: its reported and balanced shares, and the partnerships wanted and formed a year. */
    public Table toTable() {
        Table.Builder table = Table.builder("group", "partner", "reported_share", "balanced_share", "wanted", "formed");
        for (int i = 0; i < offered.length; i++) {
            String group = balanced.rows().get(i);
            for (String partner : balanced.columns()) {
                double before = reported.get(group, partner);
                double after = balanced.get(group, partner);
                table.row(group, partner, before, after, offered[i] * before, offered[i] * after);
            }
        }
        return table.build();
    }
}
