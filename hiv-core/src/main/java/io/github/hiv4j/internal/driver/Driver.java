package io.github.hiv4j.internal.driver;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.internal.plan.Action;
import io.github.hiv4j.internal.plan.Denominator;
import io.github.hiv4j.internal.plan.EventPlan;
import io.github.hiv4j.internal.plan.Moment;
import io.github.hiv4j.internal.plan.Plan;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Schedule;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.run.Runner;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes runs along a schedule, side by side: it starts them, and advances them from one moment to another. Its stepper
 * says how people move. Not thread-safe.
 */
public final class Driver {
    public final Stepper stepper;

    private final Plan plan;
    private final Evaluator evaluator;
    private final RunState[] runs;
    private final StateChecks checks;
    private final QuotaChecks quotas;

    public Driver(Plan plan, Machine.Kind kind) {
        this.plan = plan;
        stepper = plan.stepper(kind);
        evaluator = stepper.evaluator;
        runs = stepper.runs;
        checks = new StateChecks(stepper);
        quotas = new QuotaChecks(plan, stepper);
    }

    /**
     * Advances runs that have all reached one moment, or starts them if none has a state yet.
     *
     * @param observer told of each action just before it is taken
     */
    public void advance(
            List<RunState> group,
            Schedule schedule,
            Moment from,
            Moment to,
            Request request,
            Consumer<Action> observer) {
        double time = schedule.time(from);
        stepper.load(group);
        stepper.enter(time);
        try {
            if (!from.leaving()) {
                // A scenario that branches here has bounds of its own.
                checkGuards(0, time);
                checkGuards(1, time);
            }
            if (group.get(0).state.length == 0 && anyAlive()) {
                stepper.start(Sections.INITIAL, time);
                checks.start();
            }
            for (Action action : schedule.between(from, to)) {
                if (anyAlive()) {
                    observer.accept(action);
                    take(action, request);
                }
            }
        } catch (RunFailed failed) {
            // Only a stepper of one lane throws this.
            runs[0].failure = runs[0].failure == null ? failed.failure : runs[0].failure;
        }
        stepper.save(schedule.time(to));
    }

    /** Fails the runs whose parameters are invalid in themselves, often many, so that they take up no lane. */
    void rejectInvalid(List<RunState> group) {
        stepper.loadParameters(group);
        checkGuards(0, 0);
    }

    private void take(Action action, Request request) {
        double time = action.time();
        switch (action.kind()) {
            case READ_YEAR -> read(Sections.YEARLY_OUTPUTS, action, request);
            case JUMP -> {
                stepper.enter(time);
                checkGuards(1, time);
            }
            case EVENT -> {
                int event = action.numbers()[0];
                stepper.event(
                        Sections.EVENTS + event, time, plan.events.get(event).replaced());
                checks.counts(time);
            }
            case STEP -> step(action.numbers()[0], time);
            case NEW_YEAR -> {
                Runner.stopIfCancelled();
                if (plan.layout.yearStarts.length > 0) {
                    stepper.replace(Sections.YEAR_STARTS, time, plan.layout.yearStarts);
                }
            }
            case CHECK -> checkGuards(2, time);
            case READ -> read(Sections.OUTPUTS, action, request);
            case ADVANCE -> {
                Runner.stopIfCancelled();
                quotas.before(action.until());
                stepper.advance(time, action.until());
                checks.counts(action.until());
                quotas.after(time);
            }
        }
    }

    private void step(int number, double time) {
        EventPlan step = plan.events.get(number);
        checkGuards(3, time, step.firstGuard(), step.endOfGuards());
        stepper.event(Sections.EVENTS + number, time, step.replaced());
        checks.counts(time, step.overdrawable());
    }

    private void checkGuards(int when, double time) {
        checkGuards(when, time, 0, plan.guards.get(when).size());
    }

    private void checkGuards(int when, double time, int first, int end) {
        List<Guard> guards = plan.guards.get(when);
        if (first == end) {
            return;
        }
        evaluator.compute(Sections.GUARDS + when, time, stepper.state);
        for (int i = first; i < end; i++) {
            Guard guard = guards.get(i);
            for (int lane = 0; lane < evaluator.lanes(); lane++) {
                double value = evaluator.result(Sections.GUARDS + when, i, lane);
                if (!guard.bounds().holds(value)
                        && runs[lane].failure == null
                        && !isRounding(guard, value, lane, time)) {
                    String prefix = when == 0 ? "" : "In " + Problems.show(time) + ": ";
                    stepper.fail(lane, value, guard.bounds().cause(), prefix + guard.explain(value));
                }
            }
        }
    }

    private boolean isRounding(Guard guard, double value, int lane, double time) {
        if (!guard.nearlyHolds(value)) {
            return false;
        }
        double[] state = new double[plan.layout.states];
        evaluator.read(stepper.state, lane, state);
        return guard.holdsButForRounding(value, runs[lane].parameters, time, state);
    }

    private void read(int section, Action action, Request request) {
        evaluator.compute(section, action.time(), stepper.state);
        for (int lane = 0; lane < evaluator.lanes(); lane++) {
            for (int number : action.numbers()) {
                int column = request.columnOf[number];
                // Adding 0 turns -0 into 0, which can depend on what was skipped.
                double value = evaluator.result(section, column, lane) + 0.0;
                runs[lane].measured[number] = value;
                if (!(Math.abs(value) < StateChecks.HUGE)) {
                    stepper.fail(
                            lane,
                            value,
                            "an output is not finite",
                            request.measures.get(number) + " is not finite. Look for a division by zero.");
                }
                for (Denominator denominator : plan.denominators[column]) {
                    checks.denominator(denominator, lane, request.measures.get(number));
                }
            }
        }
    }

    private boolean anyAlive() {
        for (int lane = 0; lane < evaluator.lanes(); lane++) {
            if (runs[lane].failure == null) {
                return true;
            }
        }
        return false;
    }
}
