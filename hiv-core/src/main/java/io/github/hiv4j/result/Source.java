package io.github.hiv4j.result;

import io.github.hiv4j.expression.ParameterSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@link Values} remember of the results that they came from: the runs, less their outputs. */
final class Source implements Serializable {
    private static final long serialVersionUID = 1;

    final String scenario;
    final List<Run> runs;
    final List<ParameterSet> sets;
    final double tolerance;

    Source(String scenario, List<Run> runs, double tolerance) {
        this.scenario = scenario;
        this.runs = runs.stream().map(Run::withoutValues).toList();
        this.tolerance = tolerance;
        sets = runs.stream().map(Run::parameters).toList();
    }

    /** The failures and warnings of these sources, summed for each scenario. */
    static List<String> warnings(List<Source> sources) {
        if (sources.stream()
                .flatMap(source -> source.runs.stream())
                .allMatch(run -> run.isValid() && run.warnings().isEmpty())) {
            return List.of();
        }
        Map<String, RunTally> tallies = new LinkedHashMap<>();
        sources.forEach(
                source -> source.runs.forEach(tallies.computeIfAbsent(source.scenario, unused -> new RunTally())::add));
        List<String> lines = new ArrayList<>();
        tallies.forEach((scenario, tally) -> lines.addAll(
                tally.warnings("'" + scenario + "'", "Summaries leave failed runs out, and so may be biased.")));
        return lines.stream().distinct().toList();
    }
}
