package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.course.Action;
import io.github.hiv4j.internal.course.Calculator;
import io.github.hiv4j.internal.course.Walk;
import io.github.hiv4j.internal.solver.Method;
import java.util.ArrayList;
import java.util.List;

/** Solves the equations, and keeps all that the way back needs. Not thread-safe. */
final class Outward extends Walk {
    /**
     * The longest step times the fastest rate. Error control alone would take unstable steps while the fast states are
     * empty or at rest, though their slopes are not.
     */
    private static final double STABLE_STEP = 2.8;

    private static final double NEGATIVE_SHARE = 1e-7;

    /** An action, with the state and the number of steps before it, the start of its segment, and the states in use. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    record Visit(Action action, double[] state, int steps, double clock, int[] active) {}

    final Integrator integrator;
    final List<Visit> visits = new ArrayList<>();

    private final double[] exitRates;
    private final double[] after;
    private int[] active = {};
    private boolean prepared;
    private double clock;
    private double population;

    Outward(Adjoint adjoint, Method method) {
        super(adjoint.course, adjoint.forward);
        integrator = new Integrator(calculator, method);
        exitRates = calculator.newResults(Adjoint.EXIT_RATES);
        after = new double[people];
    }

    double[] run(double[] parameters) {
        return walk(parameters, course.actions(parameters));
    }

    Calculator calculator() {
        return calculator;
    }

    @Override
    protected void begin() {
        population = 0;
        for (double count : state) {
            population += count;
        }
        integrator.reset(population);
        visits.clear();
        clock = course.start;
    }

    @Override
    protected void take(Action action) {
        Action.Kind kind = action.kind();
        prepared &= kind != Action.Kind.ENTER && kind != Action.Kind.NEW_YEAR;
        if (kind == Action.Kind.ENTER) {
            clock = action.time();
        } else if (kind == Action.Kind.ADVANCE && !prepared) {
            active = calculator.prepare(state);
            prepared = true;
        }
        if (kind != Action.Kind.CHECK && kind != Action.Kind.ENTER) {
            visits.add(new Visit(
                    action, kind == Action.Kind.ADVANCE ? state : state.clone(), integrator.taken(), clock, active));
        }
        super.take(action);
    }

    @Override
    protected void advance(double from, double to) {
        calculator.compute(Adjoint.EXIT_RATES, from, state, exitRates);
        double fastest = 0;
        for (double rate : exitRates) {
            // A huge rate comes of dividing by an empty state, and is for error control to judge.
            fastest = rate > fastest && rate < 1e4 ? rate : fastest;
        }
        integrator.advance(state, from, to - from, 1, STABLE_STEP / fastest);
        checkCounts(to);
    }

    @Override
    protected void happen(int event, double time) {
        calculator.compute(Adjoint.EVENTS + event, time, state, after);
        System.arraycopy(after, 0, state, 0, people);
        checkCounts(time);
    }

    private void checkCounts(double time) {
        for (int i = 0; i < people; i++) {
            if (!(state[i] >= -NEGATIVE_SHARE * population - Double.MIN_NORMAL && state[i] < Double.MAX_VALUE)) {
                throw impossible(i, state[i], time);
            }
        }
    }
}
