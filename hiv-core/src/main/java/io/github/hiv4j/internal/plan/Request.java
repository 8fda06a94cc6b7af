package io.github.hiv4j.internal.plan;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.definition.Catalogue;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.run.Limit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What a batch asks to be measured, arranged by time. Thread-safe. */
public final class Request {
    public final List<Measure> measures;
    public final List<Limit> limits;
    public final List<Column> columns;
    /** The column of each measure. */
    public final int[] columnOf;
    /** The measure of each limit. */
    public final int[] measureOf;

    final TreeMap<Moment, List<Integer>> measuresAt = new TreeMap<>();
    public final TreeMap<Moment, List<Integer>> limitsAt = new TreeMap<>();

    public final Moment start;
    /** When the last measure has been read. */
    public final Moment end;

    public Request(Catalogue catalogue, List<Measure> measures, List<Limit> limits, double from, double to) {
        this.measures = measures;
        this.limits = limits;
        Problems problems = new Problems();
        Map<Column, Integer> positions = new LinkedHashMap<>();
        columnOf = new int[measures.size()];
        Moment[] moments = new Moment[measures.size()];
        for (int i = 0; i < columnOf.length; i++) {
            Measure measure = measures.get(i);
            Column column = new Column(measure.output(), measure.group());
            try {
                if (positions.putIfAbsent(column, positions.size()) == null) {
                    catalogue.group(measure.group());
                }
                columnOf[i] = Objects.requireNonNull(positions.get(column));
                moments[i] = when(measure, catalogue.output(measure.output()).yearly(), from, to);
                measuresAt
                        .computeIfAbsent(moments[i], unused -> new ArrayList<>())
                        .add(i);
            } catch (BadInputException refused) {
                refused.problems().forEach(problems::add);
            }
        }
        problems.throwIfAny();
        start = new Moment(from, false);
        end = measuresAt.isEmpty() ? new Moment(from, true) : measuresAt.lastKey();
        columns = List.copyOf(positions.keySet());
        measureOf = new int[limits.size()];
        for (int i = 0; i < measureOf.length; i++) {
            measureOf[i] = measures.indexOf(limits.get(i).measure());
            if (measureOf[i] < 0) {
                throw new BadInputException(
                        "There is a limit on " + limits.get(i).measure() + ", which is not measured. Add it.");
            }
            limitsAt.computeIfAbsent(moments[measureOf[i]], unused -> new ArrayList<>())
                    .add(i);
        }
    }

    private static Moment when(Measure measure, boolean yearly, double from, double to) {
        double time = Moment.rounded(measure.time());
        if (yearly && time != Math.rint(time)) {
            throw new BadInputException("'" + measure.output() + "' covers a calendar year, so " + Problems.show(time)
                    + " will not do. Give a whole year.");
        }
        if (time < from - Moment.ROUNDING || time + (yearly ? 1 : 0) > to + Moment.ROUNDING) {
            throw new BadInputException(
                    measure + (yearly ? ", which covers that whole year," : "") + " is outside the simulated years, "
                            + Problems.show(from) + " to " + Problems.show(to) + ". Change the one or the other.");
        }
        return yearly ? new Moment(time + 1, false) : new Moment(Math.max(from, time), true);
    }
}
