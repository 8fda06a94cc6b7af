package io.github.hiv4j.budget;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.result.Run;
import io.github.hiv4j.result.RunTally;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Ensemble;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs splits of money over all the parameter sets. Coverages travel as parameters, so one scenario serves all. */
final class Trials {
    private final Budget.BudgetPlan plan;
    private final Ensemble ensemble;
    private final List<Measure> measures;
    private final Scenario scenario;
    private final List<ParameterSet> templates = new ArrayList<>();
    private final Results unfunded;
    private final RunTally searched = new RunTally();
    private final double tolerance;
    private long done;

    Trials(Budget.BudgetPlan plan, List<Measure> measures) {
        this.plan = plan;
        this.measures = measures;
        this.ensemble = Ensemble.of(plan.simulator())
                .measures(measures.stream().distinct().toList())
                .seed(plan.seed())
                .runner(plan.runner());
        this.scenario = plan.programmes().stream()
                .map(Programme::effect)
                .reduce(plan.background(), Scenario::and)
                .renamed("funded");
        List<String> levers = plan.programmes().stream().map(Programme::lever).toList();
        for (Change change : scenario.changes()) {
            String target = change.target().replaceFirst("^parameter:", "");
            if (change.kind() == Change.Kind.SET && levers.contains(target)) {
                throw new BadInputException(
                        "A scenario sets '" + target
                                + "', so spending on the programme of that name would do nothing. Add to it instead, or leave it to the programme.");
            }
        }
        ParameterSet none = ParameterSet.of(levers, new double[levers.size()]);
        // The levers come first in every set.
        plan.sets().forEach(set -> templates.add(none.with(set)));
        // Every split has the same stops, so they add nothing to the error that the base scenario has.
        tolerance = ensemble.run().tolerance();
        this.unfunded = run(List.of(new double[levers.size()]));
    }

    double tolerance() {
        return tolerance;
    }

    /** How far the solver alone may move the mean of a measure between two splits. */
    double error(Measure measure) {
        return 2 * tolerance * unfunded.values(measure).map(Math::abs).mean();
    }

    /** For each split, the mean of each measure over the sets that run with no spending. */
    List<double[]> means(List<double[]> splits) {
        List<double[]> means = new ArrayList<>();
        // Runs are numbered by position, so a stochastic simulator shares its random numbers only between calls.
        int together = plan.simulator().isStochastic() ? 1 : Math.max(1, 8192 / templates.size());
        for (int first = 0; first < splits.size(); first += together) {
            List<double[]> some = splits.subList(first, Math.min(splits.size(), first + together));
            Results results = run(some);
            results.runs().stream().filter(Run::isValid).forEach(searched::add);
            for (int i = 0; i < some.size(); i++) {
                List<Run> runs = results.runs().subList(i * templates.size(), (i + 1) * templates.size());
                Results own = Results.of(scenario.name(), results.measures(), comparable(runs, some.get(i)));
                means.add(measures.stream()
                        .mapToDouble(measure -> own.values(measure).mean())
                        .toArray());
            }
        }
        return means;
    }

    /** The warnings of the difference in a measure between two splits, such as that it is too small to resolve. */
    List<String> warningsOfChange(Measure measure, double[] from, double[] to) {
        if (Arrays.equals(from, to)) {
            return List.of();
        }
        Values before = run(List.of(from)).values(measure);
        List<String> warnings =
                new ArrayList<>(run(List.of(to)).values(measure).minus(before).warnings());
        warnings.removeAll(before.warnings());
        return warnings;
    }

    Allocation allocation(double[] split) {
        return allocation(split, List.of());
    }

    Allocation allocation(double[] split, List<String> notes) {
        Results results = run(List.of(split));
        Set<String> warnings = new LinkedHashSet<>(results.warnings());
        if (!unfunded.failures().equals(results.failures()) || (isInDoubt(unfunded) && !isInDoubt(results))) {
            warnings.addAll(
                    Results.of("unfunded", unfunded.measures(), unfunded.runs()).warnings());
        }
        if (!isInDoubt(results)) {
            warnings.addAll(searched.warnings("the splits that were tried", ""));
        }
        warnings.addAll(notes);
        return new Allocation(plan.programmes(), split, results, unfunded, scenario, List.copyOf(warnings));
    }

    private static boolean isInDoubt(Results results) {
        return results.runs().stream().anyMatch(run -> !run.warnings().isEmpty());
    }

    // Were failed runs just left out, a split could look good by breaking the runs in which it does badly.
    private List<Run> comparable(List<Run> runs, double[] split) {
        List<Run> kept = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Run without = unfunded.runs().get(i);
            if (without.isValid() && !runs.get(i).isValid()) {
                throw new BadInputException("Spending " + Arrays.toString(split) + " on "
                        + plan.programmes().stream().map(Programme::name).toList() + " makes set " + (i + 1) + " fail: "
                        + runs.get(i).failure().orElseThrow().detail()
                        + " Limit the programme with atMost(...), or mend its effect.");
            }
            kept.add(without.isValid() ? runs.get(i) : without);
        }
        return kept;
    }

    private Results run(List<double[]> splits) {
        List<ParameterSet> sets = new ArrayList<>();
        for (double[] split : splits) {
            for (ParameterSet template : templates) {
                double[] values = template.values();
                for (int i = 0; i < split.length; i++) {
                    values[i] = plan.programmes().get(i).curve().coverage(split[i]);
                }
                sets.add(template.withValues(values));
            }
        }
        Results results = ensemble.over(sets).run(scenario).withTolerance(tolerance);
        done += sets.size();
        // A search does not know its length, so it always promises one more round.
        plan.progress().report("Trying budgets", done, done + sets.size());
        return results;
    }
}
