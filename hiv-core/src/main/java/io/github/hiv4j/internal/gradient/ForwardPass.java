package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.driver.Driver;
import io.github.hiv4j.internal.plan.Action;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Schedule;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.RunFailed;
import io.github.hiv4j.internal.solver.RunState;
import io.github.hiv4j.internal.solver.StepLog;
import java.util.ArrayList;
import java.util.List;

/** Drives one run as any other, and keeps all that the adjoint pass needs. Not thread-safe. */
final class ForwardPass {
    /**
     * The longest step times the fastest rate. Error control alone would take unstable steps while the fast states are
     * empty or at rest, though their derivatives are not.
     */
    private static final double STABLE_STEP = 2.8;

    /** An action, with the state and the number of steps before it, the start of its segment, and the states in use. */
    static final class Visit {
        final Action action;
        final double[] state;
        final int steps;
        final double clock;
        int[] active = {};

        private Visit(Action action, double[] state, int steps, double clock) {
            this.action = action;
            this.state = state;
            this.steps = steps;
            this.clock = clock;
        }
    }

    final StepLog log;
    final List<Visit> visits = new ArrayList<>();
    final Evaluator evaluator;

    private final AdjointPlan adjoint;
    private final Driver driver;
    private final double[] exitRates;
    private double clock;

    ForwardPass(AdjointPlan adjoint) {
        this.adjoint = adjoint;
        driver = new Driver(adjoint.forward, 1);
        evaluator = driver.stepper.evaluator;
        log = new StepLog(adjoint.tableau, adjoint.states);
        driver.stepper.log = log;
        exitRates = new double[adjoint.exitRateCount];
    }

    /** Throws {@link RunFailed} if the run does. */
    void run(RunState run) {
        Request request = adjoint.request;
        Schedule schedule = adjoint.forward.schedule(run.parameters, request, request.end.time());
        log.clear();
        visits.clear();
        clock = schedule.time(request.start);
        driver.advance(List.of(run), schedule, request.start, request.end, request, this::note);
        noteActive();
        if (run.failure != null) {
            throw new RunFailed(run.failure);
        }
    }

    private void note(Action action) {
        noteActive();
        double[] state = driver.stepper.state[0];
        switch (action.kind()) {
            case JUMP -> clock = action.time();
            case CHECK -> {}
            case ADVANCE -> {
                visits.add(new Visit(action, state, log.size(), clock));
                driver.stepper.longestStep = STABLE_STEP / fastestRate(action.time(), state);
            }
            default -> visits.add(new Visit(action, state.clone(), log.size(), clock));
        }
    }

    // Which states are in use is known only once an advance has begun.
    private void noteActive() {
        if (!visits.isEmpty() && Lists.last(visits).active.length == 0) {
            Lists.last(visits).active = evaluator.active();
        }
    }

    private double fastestRate(double time, double[] state) {
        double fastest = 0;
        for (double rate : evaluator.compute(adjoint.exitRates, time, state, exitRates)) {
            // A huge rate comes of dividing by an empty state, and is for error control to judge.
            fastest = rate > fastest && rate < 1e4 ? rate : fastest;
        }
        return fastest;
    }
}
