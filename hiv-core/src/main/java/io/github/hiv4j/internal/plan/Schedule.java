package io.github.hiv4j.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** All that a run does, in order. It stops on each 1 January, and at each jump, step and time measured. Immutable. */
public final class Schedule {
    private static final int[] NONE = {};

    private final List<Action> actions = new ArrayList<>();
    private final double[] times;
    /** By stop, how many actions are done on arriving and on leaving. */
    private final int[][] done;

    /** What is due at times that differ only by rounding. */
    private static final class Stop {
        final TreeSet<Integer> events = new TreeSet<>();
        final List<Integer> moves = new ArrayList<>();
        final List<Integer> steps = new ArrayList<>();
        final List<Integer> yearly = new ArrayList<>();
        final List<Integer> instant = new ArrayList<>();
        boolean jump;
        boolean newYear;
    }

    /** @param discrete whether nothing happens between stops */
    Schedule(
            double start,
            double end,
            List<JumpTimes.Jump> jumps,
            List<EventPlan> events,
            boolean discrete,
            Request request) {
        List<JumpTimes.Jump> within = new ArrayList<>(jumps);
        within.removeIf(jump -> jump.time() < start - Moment.ROUNDING || jump.time() > end + Moment.ROUNDING);
        List<Double> years = new ArrayList<>(List.of(start));
        for (double year = Math.ceil(start); year <= end + Moment.ROUNDING; year++) {
            years.add(year);
        }
        TreeSet<Double> all = new TreeSet<>(years);
        all.add(end);
        within.forEach(jump -> all.add(jump.time()));
        List<List<Double>> steps = events.stream()
                .map(event -> event.times().map(due -> due.between(start, end)).orElse(List.of()))
                .toList();
        steps.forEach(all::addAll);
        request.measuresAt.keySet().forEach(moment -> all.add(moment.time()));
        // The latest of several near times stands for them, so that every one of their jumps has happened by then.
        TreeMap<Double, Stop> stops = new TreeMap<>();
        double later = Double.POSITIVE_INFINITY;
        for (double time : all.descendingSet()) {
            if (later - time > Moment.ROUNDING) {
                stops.put(time + 0.0, new Stop());
            }
            later = time;
        }
        years.forEach(year -> at(stops, year).newYear = true);
        for (JumpTimes.Jump jump : within) {
            at(stops, jump.time()).jump = true;
            at(stops, jump.time()).events.addAll(jump.events());
        }
        for (int event = 0; event < steps.size(); event++) {
            for (double time : steps.get(event)) {
                Stop stop = at(stops, time);
                (events.get(event).times().orElseThrow().isOnce() ? stop.moves : stop.steps).add(event);
            }
        }
        request.measuresAt.forEach((moment, measures) -> {
            Stop stop = at(stops, moment.time());
            (moment.leaving() ? stop.instant : stop.yearly).addAll(measures);
        });
        times = new double[stops.size()];
        done = new int[times.length][2];
        int number = 0;
        for (Map.Entry<Double, Stop> stop : stops.entrySet()) {
            times[number] = stop.getKey();
            add(number++, stop.getValue(), discrete);
        }
    }

    private static Stop at(NavigableMap<Double, Stop> stops, double time) {
        return stops.ceilingEntry(time + 0.0).getValue();
    }

    private void add(int number, Stop stop, boolean discrete) {
        double time = times[number];
        if (number > 0 && !discrete) {
            actions.add(new Action(Action.Kind.ADVANCE, times[number - 1], time, NONE));
        }
        add(!stop.yearly.isEmpty(), Action.Kind.READ_YEAR, time, stop.yearly);
        done[number][0] = actions.size();
        add(stop.jump, Action.Kind.JUMP, time, List.of());
        stop.events.forEach(event -> add(true, Action.Kind.EVENT, time, List.of(event)));
        add(stop.newYear, Action.Kind.NEW_YEAR, time, List.of());
        add(!discrete || stop.newYear || stop.jump || !stop.instant.isEmpty(), Action.Kind.CHECK, time, List.of());
        add(!stop.instant.isEmpty(), Action.Kind.READ, time, stop.instant);
        done[number][1] = actions.size();
        stop.moves.forEach(move -> add(true, Action.Kind.STEP, time, List.of(move)));
        stop.steps.forEach(step -> add(true, Action.Kind.STEP, time, List.of(step)));
    }

    private void add(boolean due, Action.Kind kind, double time, List<Integer> list) {
        if (due) {
            int[] numbers = new int[list.size()];
            Arrays.setAll(numbers, list::get);
            actions.add(new Action(kind, time, time, numbers));
        }
    }

    /** The time of the stop that a moment belongs to. */
    public double time(Moment moment) {
        return times[stop(moment)];
    }

    /** What is done from one moment to another. */
    public List<Action> between(Moment from, Moment to) {
        return actions.subList(position(from), Math.max(position(from), position(to)));
    }

    private int position(Moment moment) {
        return done[stop(moment)][moment.leaving() ? 1 : 0];
    }

    private int stop(Moment moment) {
        int found = Arrays.binarySearch(times, moment.time() + 0.0);
        return found >= 0 ? found : -found - 1;
    }
}
