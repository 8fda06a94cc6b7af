package io.github.hiv4j.budget;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A split of money among programmes, and what it achieves over the parameter sets. */
public final class Allocation {
    private final List<Programme> programmes;
    private final double[] spending;
    private final Results results;
    private final Results unfunded;
    private final Scenario scenario;
    private final List<String> warnings;

    Allocation(
            List<Programme> programmes,
            double[] spending,
            Results results,
            Results unfunded,
            Scenario scenario,
            List<String> warnings) {
        this.warnings = warnings;
        this.programmes = programmes;
        this.spending = spending.clone();
        this.results = results;
        this.unfunded = unfunded;
        this.scenario = scenario;
    }

    /** What a programme gets. */
    public double spending(String programme) {
        return spending[position(programme)];
    }

    /** The share of its people that a programme reaches. */
    public double coverage(String programme) {
        return programmes.get(position(programme)).curve().coverage(spending(programme));
    }

    /** What is spent in all. It is below the budget when more would do no good. */
    public double total() {
        return Arrays.stream(spending).sum();
    }

    /** The objective or the goals' measures, for each parameter set. The runs' sets include the coverages. */
    public Results results() {
        return results;
    }

    /** How much lower the objective, or a goal's measure, is than with no spending, for each parameter set. */
    public Values averted(Measure measure) {
        return unfunded.values(measure).minus(results.values(measure));
    }

    /** The scenario in which the programmes act. Run it on {@link #sets()} to see any other output. */
    public Scenario scenario() {
        return scenario;
    }

    /** The parameter sets with the programmes' coverages added. */
    public List<ParameterSet> sets() {
        return results.runs().stream().map(Run::parameters).toList();
    }

    /** Reasons to doubt the split, in plain words: failed runs, with where they lie, and the runs' own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each programme: {@code programme,spending,coverage}. */
    public Table toTable() {
        Table.Builder table = Table.builder("programme", "spending", "coverage");
        names().forEach(name -> table.row(name, spending(name), coverage(name)));
        return table.build();
    }

    @Override
    public String toString() {
        return names().stream()
                .map(name -> String.format(
                        Locale.ROOT, "%s: %.6g, reaching %.1f%%", name, spending(name), 100 * coverage(name)))
                .collect(Collectors.joining("\n"));
    }

    private List<String> names() {
        return programmes.stream().map(Programme::name).toList();
    }

    private int position(String programme) {
        return Problems.indexOf("programme", programme, names());
    }
}
