package io.github.hiv4j.agent;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.scenario.Change;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.scenario.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The calendar of a run: tick 0 is the first state, and tick k ends k ticks later. */
record Clock(double firstYear, double ticksPerYear) implements Serializable {
    /** A time within this share of a tick of a tick's end is taken to mean it. */
    static final double ROUNDING = 1e-6;

    Clock {
        if (!Double.isFinite(firstYear) || !(ticksPerYear > 0 && ticksPerYear <= 100_000)) {
            throw new BadInputException("An agent model starts in " + Problems.show(firstYear) + " with "
                    + Problems.show(ticksPerYear) + " ticks a year. Give a finite year, and above 0 to 100000 ticks.");
        }
    }

    double year(int tick) {
        // One division, so that whole years come out whole and a change lands on its own tick.
        double origin = firstYear * ticksPerYear;
        return ((Math.abs(origin - Math.rint(origin)) < ROUNDING ? Math.rint(origin) : origin) + tick) / ticksPerYear;
    }

    /** The time at which a tick starts. Tick 0 has no length. */
    double start(int tick) {
        return year(Math.max(0, tick - 1));
    }

    /** The years within which two times are taken to be the same. */
    double slack() {
        return Math.max(1e-9, ROUNDING / ticksPerYear);
    }

    /** The last tick that has ended by a time. */
    int tickAt(double year) {
        return (int) Math.max(-1, Math.min(1e9, Math.floor((year - firstYear) * ticksPerYear + ROUNDING)));
    }

    /** What a scenario has done by the end of a tick. An end that is yet to come is left out. */
    List<Change> past(Scenario scenario, int tick) {
        return tick == 0 ? pastAtStart(scenario, 0) : before(scenario, year(tick) - slack());
    }

    /** What a scenario has done by the first instant of a tick. */
    List<Change> pastAtStart(Scenario scenario, int tick) {
        return before(scenario, start(tick) + slack());
    }

    private static List<Change> before(Scenario scenario, double last) {
        List<Change> past = new ArrayList<>();
        for (Change change : scenario.changes()) {
            Window window = change.window();
            if (window.from() < last) {
                double until = window.until() < last ? window.until() : Double.POSITIVE_INFINITY;
                past.add(new Change(
                        change.kind(),
                        change.target(),
                        change.amount(),
                        change.where(),
                        change.source(),
                        new Window(window.from(), until, window.rampYears())));
            }
        }
        return past;
    }
}
