package io.github.hiv4j.internal.ode;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A time at which solving pauses, with what happens there. */
final class Stop {
    private static final int[] NONE = {};

    final double time;
    boolean jump;
    boolean newYear;
    int[] events = NONE;
    int[] measuresOnArrival = NONE;
    int[] measuresOnLeaving = NONE;

    private Stop(double time) {
        this.time = time;
    }

    /** Every 1 January, jump and measured time from the start to the end. */
    static Stop[] between(double start, double end, List<Timing.Jump> jumps, Request request) {
        TreeMap<Double, Stop> stops = new TreeMap<>();
        at(stops, start).newYear = true;
        at(stops, end);
        for (double year = Math.ceil(start); year <= end; year++) {
            at(stops, year).newYear = true;
        }
        for (Timing.Jump jump : jumps) {
            if (jump.time() >= start && jump.time() <= end) {
                Stop stop = at(stops, jump.time());
                stop.jump = true;
                stop.events = numbers(jump.events());
            }
        }
        for (Map.Entry<Moment, List<Integer>> due : request.measuresAt.entrySet()) {
            Stop stop = at(stops, due.getKey().time());
            if (due.getKey().leaving()) {
                stop.measuresOnLeaving = numbers(due.getValue());
            } else {
                stop.measuresOnArrival = numbers(due.getValue());
            }
        }
        return stops.values().toArray(new Stop[0]);
    }

    private static Stop at(Map<Double, Stop> stops, double time) {
        return stops.computeIfAbsent(time + 0.0, Stop::new);
    }

    private static int[] numbers(List<Integer> list) {
        int[] numbers = new int[list.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = list.get(i);
        }
        return numbers;
    }
}
