package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Each measure over all runs, and its difference from the first scenario, taken run by run. */
final class Summary {
    private Summary() {}

    static void print(List<Results> all, Hiv hiv) {
        Table.Builder table = Table.builder(
                "scenario",
                "output",
                "group",
                "time",
                "median",
                "lower",
                "upper",
                "difference",
                "difference_lower",
                "difference_upper",
                "failed_runs");
        Set<String> doubts = new LinkedHashSet<>();
        for (Results results : all) {
            for (Measure measure : results.measures()) {
                Values values = results.values(measure);
                Values differences = values.minus(all.get(0).values(measure));
                doubts.addAll(differences.warnings());
                if (differences.failed() == differences.size()) {
                    throw new BadInputException("No run gave a result in both "
                            + all.get(0).scenario() + " and " + results.scenario() + ". Summarise each alone.");
                }
                Interval own = values.interval();
                Interval change = differences.interval();
                table.row(
                        results.scenario(),
                        measure.output(),
                        measure.group(),
                        measure.time(),
                        own.estimate(),
                        own.lower(),
                        own.upper(),
                        change.estimate(),
                        change.lower(),
                        change.upper(),
                        differences.failed());
            }
        }
        // The runs' own warnings have been told already.
        all.forEach(results -> results.warnings().forEach(doubts::remove));
        doubts.forEach(doubt -> hiv.tell("Warning: " + doubt));
        hiv.print(Csv.text(table.build()));
    }
}
