package io.github.hiv4j.agent;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Reads the measures asked for, each at its own ticks, while a world runs. */
final class Recorder {
    private static final String MEAN = "mean_";
    /** A reading may be about a week early, */
    private static final double EARLY_YEARS = 0.02;
    /** and that of a running total only by this share of the time to its nearest other reading. */
    private static final double EARLY_SHARE = 0.05;

    private final List<AgentOutput> outputs = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final List<Warning> warnings;
    private final int[] firstTicks;
    private final int[] lastTicks;
    /** The measures, by the first tick at which each is read. */
    private final int[] order;

    /** Refuses measures that a run from {@code startTick} to {@code endYear} cannot give. */
    Recorder(AgentModel model, List<Measure> measures, int startTick, double endYear) {
        Clock clock = model.clock();
        firstTicks = new int[measures.size()];
        lastTicks = new int[measures.size()];
        Problems problems = new Problems();
        Map<String, Group> named = new HashMap<>(model.groups());
        for (int i = 0; i < measures.size(); i++) {
            Measure measure = measures.get(i);
            String name = measure.output();
            boolean mean = name.startsWith(MEAN) && !model.outputs().containsKey(name);
            AgentOutput output = model.outputs().get(mean ? name.substring(MEAN.length()) : name);
            if (!named.containsKey(measure.group())) {
                problems.attempt(() -> named.put(measure.group(), model.group(measure.group())));
            }
            Group group = named.get(measure.group());
            if (output == null) {
                problems.add(Problems.unknown("output", name, model.outputs().keySet()));
            }
            if (output == null || group == null) {
                continue;
            }
            outputs.add(output);
            groups.add(group);
            lastTicks[i] = clock.tickAt(measure.time());
            boolean yearly = mean || output.isYearly();
            firstTicks[i] = Math.min(
                    lastTicks[i], yearly ? Math.max(1, clock.tickAt(measure.time() - 1) + 1) : Integer.MAX_VALUE);
            if (firstTicks[i] < startTick || lastTicks[i] > clock.tickAt(endYear)) {
                problems.add("Cannot measure " + measure + (yearly ? ", a mean over the year before" : "")
                        + ": the run goes from " + Problems.show(clock.year(startTick)) + " to "
                        + Problems.show(endYear) + ". Ask for a time within it.");
            }
        }
        problems.throwIfAny();
        warnings = readEarly(clock, measures);
        order = IntStream.range(0, measures.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> firstTicks[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** Warns of the first measure whose time lies well after the tick at which it is read. */
    private static List<Warning> readEarly(Clock clock, List<Measure> measures) {
        NavigableSet<Double> totals = new TreeSet<>();
        measures.stream().filter(Recorder::isTotal).forEach(measure -> totals.add(measure.time()));
        for (Measure measure : measures) {
            double time = measure.time();
            double allowed = EARLY_YEARS;
            for (Double other :
                    Arrays.asList(totals.lower(time - clock.slack()), totals.higher(time + clock.slack()))) {
                allowed = other != null && isTotal(measure)
                        ? Math.min(allowed, EARLY_SHARE * Math.abs(time - other))
                        : allowed;
            }
            double read = clock.year(clock.tickAt(time));
            if (time - read > allowed + clock.slack()) {
                return List.of(new Warning(
                        "a measure falls between ticks",
                        "The measure " + measure + " is read in " + Problems.show(read)
                                + ", when the last tick before it ends. Ask for the end of a tick, or use ticksPerYear("
                                + Problems.show(Math.ceil(1 / allowed)) + ") or more."));
            }
        }
        return List.of();
    }

    private static boolean isTotal(Measure measure) {
        return measure.output().startsWith("cum_");
    }

    List<Warning> warnings() {
        return warnings;
    }

    int lastTick() {
        return Arrays.stream(lastTicks).max().orElse(0);
    }

    /** Runs a world to a tick, adding each reading from tick {@code from} on to its measure's sum. */
    void run(World world, int from, int to, double[] sums) {
        Map<List<Object>, DoubleSupplier> readers = new HashMap<>();
        Map<Integer, DoubleSupplier> open = new LinkedHashMap<>();
        int next = 0;
        for (int tick = from; tick <= to; tick++) {
            Runner.stopIfCancelled();
            if (world.tick() < tick) {
                world.advance();
            }
            for (; next < order.length && firstTicks[order[next]] <= tick; next++) {
                AgentOutput output = outputs.get(order[next]);
                Group group = groups.get(order[next]);
                if (lastTicks[order[next]] >= tick) {
                    open.put(
                            order[next],
                            readers.computeIfAbsent(List.of(output, group), unused -> output.bind(world, group)));
                }
            }
            int now = tick;
            open.forEach((measure, reader) -> sums[measure] += reader.getAsDouble());
            open.keySet().removeIf(measure -> lastTicks[measure] == now);
        }
    }

    /** The measures, from their sums. */
    double[] values(double[] sums) {
        double[] values = new double[sums.length];
        Arrays.setAll(values, i -> sums[i] / (lastTicks[i] - firstTicks[i] + 1));
        return values;
    }
}
