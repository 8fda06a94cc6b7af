package io.github.hiv4j.internal.ode;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Bounds;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.Method;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.result.Failure;
import io.github.hiv4j.run.Runner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes trajectories that share their stops from one moment to another, side by side. Not thread-safe. */
final class Convoy {
    /** Rounding and solver error may take a count this far below 0, as a share of the population. */
    private static final double NEGATIVE_SHARE = 1e-7;
    /** What dividing by nobody gives. */
    private static final double HUGE = 1e250;

    private final Program program;
    private final Evaluator evaluator;
    private final Stepper stepper;
    private final @Nullable Failure[] failures;
    private final double[] least;
    private List<Trajectory> members = List.of();
    private int lanes;

    Convoy(Program program, Method method, int capacity) {
        this.program = program;
        evaluator = program.evaluator(capacity);
        stepper = method.on(evaluator, program.people);
        failures = stepper.failures;
        least = new double[capacity];
    }

    void travel(List<Trajectory> group, Stop[] stops, Moment from, Moment to, Request request) {
        int at = 0;
        while (stops[at].time < from.time()) {
            at++;
        }
        board(group, from.time());
        boolean prepared = false;
        if (!from.leaving()) {
            leave(stops[at], true, request);
        }
        while (stops[at].time < to.time() && anyAlive()) {
            Runner.stopIfCancelled();
            if (!prepared || stops[at].jump || (stops[at].newYear && program.yearStarts.length > 0)) {
                evaluator.prepare(stepper.state);
                prepared = true;
            }
            stepper.advance(stops[at].time, stops[at + 1].time);
            Stop stop = stops[++at];
            checkCounts(stop.time);
            measure(Program.YEARLY_OUTPUTS, stop.measuresOnArrival, stop.time, request);
            if (stop.time < to.time() || to.leaving()) {
                leave(stop, false, request);
            }
        }
        alight();
    }

    /** Fails the sets that are invalid before any solving, often many, so that they take up no lane. */
    void weed(List<Trajectory> all) {
        for (int first = 0; first < all.size(); first += failures.length) {
            load(all.subList(first, Math.min(all.size(), first + failures.length)));
            checkGuards(0, 0);
            for (int lane = 0; lane < lanes; lane++) {
                members.get(lane).failure = failures[lane];
            }
        }
    }

    private void load(List<Trajectory> group) {
        members = group;
        lanes = group.size();
        double[][] parameters = new double[lanes][];
        for (int lane = 0; lane < lanes; lane++) {
            parameters[lane] = group.get(lane).parameters;
            failures[lane] = null;
        }
        evaluator.load(parameters);
    }

    private void board(List<Trajectory> group, double time) {
        load(group);
        stepper.reset();
        evaluator.enter(time);
        boolean starting = group.get(0).state.length == 0;
        if (starting) {
            evaluator.compute(Program.INITIAL, time, stepper.state);
        }
        for (int lane = 0; lane < lanes; lane++) {
            Trajectory trajectory = group.get(lane);
            if (starting) {
                trajectory.state = new double[program.states];
                for (int state = 0; state < program.people; state++) {
                    trajectory.state[state] = evaluator.result(Program.INITIAL, state, lane);
                    trajectory.scale += trajectory.state[state];
                }
            }
            evaluator.write(stepper.state, lane, trajectory.state);
            stepper.nextStep[lane] = trajectory.nextStep;
            stepper.scale[lane] = trajectory.scale;
        }
    }

    private void alight() {
        for (int lane = 0; lane < lanes; lane++) {
            Trajectory trajectory = members.get(lane);
            evaluator.read(stepper.state, lane, trajectory.state);
            trajectory.nextStep = stepper.nextStep[lane];
            trajectory.failure = failures[lane];
        }
        members = List.of();
    }

    private void leave(Stop stop, boolean first, Request request) {
        if (first) {
            checkGuards(0, stop.time);
        } else if (stop.jump) {
            evaluator.enter(stop.time);
        }
        if (first || stop.jump) {
            checkGuards(1, stop.time);
        }
        for (int event : stop.events) {
            replace(Program.EVENTS + event, program.people, stop.time, null);
            checkCounts(stop.time);
        }
        if (stop.newYear && program.yearStarts.length > 0) {
            replace(Program.YEAR_STARTS, program.yearStarts.length, stop.time, program.yearStarts);
        }
        checkGuards(2, stop.time);
        measure(Program.OUTPUTS, stop.measuresOnLeaving, stop.time, request);
    }

    /** Gives states new values, all computed from the old ones. */
    private void replace(int section, int count, double time, int @Nullable [] states) {
        evaluator.compute(section, time, stepper.state);
        double[] values = new double[count];
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; i < count; i++) {
                values[i] = evaluator.result(section, i, lane);
            }
            for (int i = 0; i < count; i++) {
                evaluator.set(stepper.state, states == null ? i : states[i], lane, values[i]);
            }
        }
    }

    private void checkGuards(int when, double time) {
        List<Guard> guards = program.guards.get(when);
        if (guards.isEmpty()) {
            return;
        }
        evaluator.compute(Program.GUARDS + when, time, stepper.state);
        for (int i = 0; i < guards.size(); i++) {
            Bounds bounds = guards.get(i).bounds();
            for (int lane = 0; lane < lanes; lane++) {
                double value = evaluator.result(Program.GUARDS + when, i, lane);
                if (!bounds.holds(value) && failures[lane] == null) {
                    fail(
                            lane,
                            value,
                            bounds.cause(),
                            (when == 0 ? "" : in(time)) + guards.get(i).explain(value));
                }
            }
        }
    }

    private void checkCounts(double time) {
        for (int lane = 0; lane < lanes; lane++) {
            least[lane] = -NEGATIVE_SHARE * stepper.scale[lane] - Double.MIN_NORMAL;
        }
        for (int state = 0; state < program.people; state++) {
            for (int lane = 0; lane < lanes; lane++) {
                double count = evaluator.get(stepper.state, state, lane);
                if (!(count >= least[lane] && count < HUGE) && failures[lane] == null) {
                    failCount(state, lane, count, time);
                }
            }
        }
    }

    private void failCount(int state, int lane, double count, double time) {
        fail(
                lane,
                count,
                count < 0 ? "a compartment went negative" : "a compartment is not finite",
                in(time) + "[" + program.cells.get(state) + "] holds " + Problems.show(count)
                        + " people. Look for a flow that "
                        + "takes more than there are, a division by zero, or a fixed step that is too long for a rate.");
    }

    private void measure(int section, int[] due, double time, Request request) {
        if (due.length == 0) {
            return;
        }
        evaluator.compute(section, time, stepper.state);
        for (int lane = 0; lane < lanes; lane++) {
            double[] measured = members.get(lane).measured;
            for (int measure : due) {
                // Adding 0 turns -0 into 0, which can depend on what was skipped.
                double value = evaluator.result(section, request.columnOf[measure], lane) + 0.0;
                measured[measure] = value;
                if (!(Math.abs(value) < HUGE) && failures[lane] == null) {
                    fail(
                            lane,
                            value,
                            "an output is not finite",
                            request.measures.get(measure) + " is not finite. Look for a division by zero.");
                }
            }
        }
    }

    private void fail(int lane, double value, String cause, String detail) {
        String routine = Double.isNaN(value) ? evaluator.takeFailure(lane) : null;
        failures[lane] = routine == null ? new Failure(cause, detail) : new Failure("a block failed", routine);
    }

    private static String in(double time) {
        return "In " + Problems.show(time) + ": ";
    }

    private boolean anyAlive() {
        for (int lane = 0; lane < lanes; lane++) {
            if (failures[lane] == null) {
                return true;
            }
        }
        return false;
    }
}
