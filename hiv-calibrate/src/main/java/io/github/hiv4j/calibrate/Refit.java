package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import io.github.hiv4j.run.Runner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maximises the targets' likelihood for each of many sets, by moving a few parameters within bounds. It ignores priors
 * and their constraints, and treats a range as a normal target with that 95% interval. The search is local.
 *
 * <p>The fit has one set for each that was given, in the same order, so that runs of the two can be paired. Sets that
 * miss a target stay in it: the column {@code missed} counts each one's misses, the table {@code refit} shows what was
 * reached, and the fit warns of them. Each setter returns a changed copy.
 */
public final class Refit extends Method {
    /** A parameter to move. */
    record Lever(String name, double lower, double upper) implements Serializable {}

    private final List<ParameterSet> sets;
    private final List<Lever> levers;
    private final ParameterSet start;
    private final OptionalDouble tolerance;

    private Refit(List<ParameterSet> sets, List<Lever> levers, ParameterSet start, OptionalDouble tolerance) {
        this.sets = sets;
        this.levers = levers;
        this.start = start;
        this.tolerance = tolerance;
    }

    static Refit of(Iterable<ParameterSet> given) {
        List<ParameterSet> sets = new ArrayList<>();
        given.forEach(sets::add);
        Settings.atLeast(1, sets.size(), "The number of sets to refit");
        return new Refit(List.copyOf(sets), List.of(), ParameterSet.defaults(), OptionalDouble.empty());
    }

    /** Lets a parameter move between these inclusive bounds. */
    public Refit vary(String parameter, double lower, double upper) {
        if (!(lower < upper && Double.isFinite(upper - lower))) {
            throw new BadInputException("'" + parameter + "' is to vary from " + Problems.show(lower) + " to "
                    + Problems.show(upper) + ". Give finite bounds, with the lower below the upper.");
        }
        if (levers.stream().anyMatch(lever -> lever.name().equals(parameter))) {
            throw new BadInputException("'" + parameter + "' is to vary twice. Remove one.");
        }
        Lever lever = new Lever(parameter, lower, upper);
        return new Refit(sets, Stream.concat(levers.stream(), Stream.of(lever)).toList(), start, tolerance);
    }

    /** Starts the search at these values of the varied parameters. Others start at each set's own, within the bounds. */
    public Refit start(ParameterSet values) {
        return new Refit(sets, levers, values, tolerance);
    }

    /**
     * Counts a target as missed when the model's value is further than this from its estimate, in the target's own
     * units. By default a miss is a value outside its range or 95% interval. This does not change the search.
     */
    public Refit tolerance(double distance) {
        Settings.positive(distance, "The tolerance of a refit");
        return new Refit(sets, levers, start, OptionalDouble.of(distance));
    }

    @Override
    void check(Fitting fitting) {
        Problems problems = new Problems();
        if (levers.isEmpty() || fitting.targets().isEmpty()) {
            problems.add("A refit has " + levers.size() + " parameters to vary and "
                    + fitting.targets().size() + " targets to fit. Give it at least one of each.");
        }
        if (fitting.simulator().isStochastic()) {
            problems.add("A refit follows slopes, which a stochastic simulator's noise hides. Use ABC.");
        }
        problems.attempt(() -> fitting.priors().requireKnown(names(fitting)));
        List<String> varied = levers.stream().map(Lever::name).toList();
        start.names().stream()
                .filter(name -> !varied.contains(name))
                .forEach(name -> problems.add(Problems.unknown("varied parameter to start called", name, varied)));
        for (Target target : fitting.targets()) {
            double deviation = Distance.deviation(target.interval());
            if (!(deviation > 0 && Double.isFinite(deviation))) {
                problems.add("A refit cannot aim at " + target + ". Give it two finite bounds that differ.");
            }
        }
        problems.throwIfAny();
    }

    private List<String> names(Fitting fitting) {
        return Stream.concat(
                        Stream.concat(
                                sets.stream().flatMap(set -> set.names().stream()), fixed(fitting).names().stream()),
                        levers.stream().map(Lever::name))
                .distinct()
                .toList();
    }

    /** What the calibration itself has fixed, which is laid over every set. */
    private static ParameterSet fixed(Fitting fitting) {
        Priors priors = fitting.priors();
        ParameterSet told = priors.set(new double[priors.size()]);
        return ParameterSet.of(
                told.names().subList(priors.size(), told.names().size()), Rows.after(priors.size(), told.values()));
    }

    @Override
    Draft run(Fitting fitting, Archive saved) {
        ParameterTable table = ParameterTable.of(fitting.priors().parameters());
        List<Parameter> parameters = names(fitting).stream().map(table::get).toList();
        ParameterSet template = ParameterSet.of(names(fitting), new double[parameters.size()]);
        ParameterSet overlay = fixed(fitting).with(start);
        List<ParameterSet> starts = sets.stream()
                .map(set -> template.withValues(
                                parameters.stream().mapToDouble(set::get).toArray())
                        .with(overlay))
                .toList();
        List<Target> aims = fitting.targets().stream()
                .map(t -> t.evidence() instanceof Evidence.Range range
                        ? t.withEvidence(new Evidence.Normal(
                                (range.lower() + range.upper()) / 2, Distance.deviation(t.interval())))
                        : t)
                .toList();
        Climbing climbing = new Climbing(fitting.judge(aims, ParameterSet.defaults()), levers);
        List<double[]> ends = saved.rows("ends");
        Tally rejections = saved.tally("rejections");
        int first = ends.size();
        long left = (long) starts.size() - first;
        // A search asks for about four runs at a time.
        int jobs = (int) Math.min(left, fitting.jobs(3 * left));
        Runner.Job<Climbing.Ends> job = index -> climbing.climb(
                starts.subList((int) (first + index * left / jobs), (int) (first + (index + 1) * left / jobs)));
        fitting.runner().run(jobs, job, some -> {
            ends.addAll(some.rows());
            rejections.addAll("", some.rejections());
            fitting.checkpoint().offer(() -> new Archive().put("ends", ends).put("rejections", rejections));
            fitting.progress().report("Refitting", ends.size(), starts.size());
        });
        List<Climb.End> read =
                ends.stream().map(row -> new Climb.End(row, levers.size())).toList();
        if (read.stream().noneMatch(Climb.End::started)) {
            throw Fitting.shortfall(
                    "None of the " + sets.size() + " sets could start its refit.",
                    rejections,
                    "Check the targets and bounds, or give another start.");
        }
        Draft found = new Draft(read.stream().mapToLong(Climb.End::runs).sum(), rejections);
        for (int i = 0; i < read.size(); i++) {
            found.sets.add(climbing.set(starts.get(i), read.get(i).point()));
        }
        reportMisses(found, fitting.targets(), read);
        return found;
    }

    private void reportMisses(Draft found, List<Target> targets, List<Climb.End> ends) {
        List<Climb.End> started = ends.stream().filter(Climb.End::started).toList();
        List<Interval> aims = targets.stream().map(Target::interval).toList();
        Table.Builder table = Table.builder("target", "aim", "median", "lower", "upper", "missed", "sets");
        for (int t = 0; t < targets.size(); t++) {
            int target = t;
            double[] reached =
                    started.stream().mapToDouble(end -> end.value(target)).toArray();
            long missed = ends.stream().filter(end -> misses(end, target, aims)).count();
            Interval range = Values.of(reached).interval();
            String label = targets.get(t).label();
            table.row(
                    label, aims.get(t).estimate(), range.estimate(), range.lower(), range.upper(), missed, ends.size());
            if (missed > 0) {
                found.warnings.add(missed + " of " + ends.size() + " refits missed the target for " + label + ", "
                        + Problems.show((float) aims.get(t).estimate()) + ". They reached " + range + ".");
            }
        }
        found.tables.put("refit", table.build());
        int missing = 0;
        for (Climb.End end : ends) {
            long missed = IntStream.range(0, aims.size())
                    .filter(t -> misses(end, t, aims))
                    .count();
            found.note("missed", (double) missed);
            found.note("log_likelihood", end.started() ? (Object) end.logLikelihood() : "");
            missing += missed > 0 ? 1 : 0;
        }
        long unfinished = started.stream().filter(end -> !end.converged()).count();
        found.diagnose("sets_that_missed", missing);
        found.diagnose("sets_not_started", ends.size() - started.size());
        found.diagnose("sets_not_converged", (double) unfinished);
        if (started.size() < ends.size()) {
            found.warnings.add((ends.size() - started.size()) + " of " + ends.size() + " sets were not refitted: they"
                    + " failed or had zero likelihood at every start. They are in the fit at their first start.");
        }
        if (unfinished > 0) {
            found.warnings.add(
                    unfinished + " of " + ends.size() + " refits were still improving when they were stopped.");
        }
    }

    private boolean misses(Climb.End end, int target, List<Interval> aims) {
        if (!end.started()) {
            return true;
        }
        Interval aim = aims.get(target);
        if (tolerance.isPresent()) {
            double distance = tolerance.getAsDouble();
            aim = Interval.of(aim.estimate(), aim.estimate() - distance, aim.estimate() + distance);
        }
        return !aim.contains(end.value(target));
    }

    @Override
    String identity() {
        return List.of(levers, start, tolerance, sets).toString();
    }

    @Override
    public String toString() {
        return "refitting " + levers.stream().map(Lever::name).collect(Collectors.joining(", ")) + " in " + sets.size()
                + " sets";
    }
}
