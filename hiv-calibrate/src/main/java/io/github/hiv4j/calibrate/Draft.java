package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a method found, on its way to being a {@link Fit}. Not thread-safe. */
final class Draft {
    final List<ParameterSet> sets = new ArrayList<>();
    /** Columns beside the sets, such as their log likelihoods, with a cell for each set. */
    final Map<String, List<Object>> columns = new LinkedHashMap<>();

    final Map<String, Double> diagnostics = new LinkedHashMap<>();
    final Map<String, Table> tables = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();
    final Tally rejections;
    final long draws;

    @Nullable
    Chains chains;

    Draft(long draws, Tally rejections) {
        this.draws = draws;
        this.rejections = rejections;
    }

    /** Adds a set with its cell in one column. */
    void add(ParameterSet set, String column, double cell) {
        sets.add(set);
        note(column, cell);
    }

    /** Adds the next cell of a column. */
    void note(String column, Object cell) {
        columns.computeIfAbsent(column, name -> new ArrayList<>()).add(cell);
    }

    void diagnose(String name, double value) {
        diagnostics.put(name, value);
    }

    /** Takes chains with their warnings and their worst diagnostics. */
    void diagnose(Chains sampled) {
        chains = sampled;
        Table summary = sampled.summary();
        tables.put("convergence", summary);
        warnings.addAll(Chains.warnings(summary));
        diagnose(
                "largest_rhat",
                summary.rows().stream()
                        .mapToDouble(row -> row.number("rhat"))
                        .max()
                        .orElseThrow());
        diagnose(
                "effective_sample_size",
                summary.rows().stream()
                        .mapToDouble(row -> row.number("ess_bulk"))
                        .min()
                        .orElseThrow());
    }
}
