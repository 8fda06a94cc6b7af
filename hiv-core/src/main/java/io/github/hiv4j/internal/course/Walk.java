package io.github.hiv4j.internal.course;

import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.formula.Guard;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.List;

/** Takes one run along a course. Subclasses say how people move. Its methods throw {@link RunFailed}. Not thread-safe. */
public abstract class Walk {
    /** What dividing by nobody gives. */
    private static final double HUGE = 1e250;

    protected final Course course;
    protected final Calculator calculator;
    protected final double[] state;
    protected final int people;
    private final double[] measured;
    private final double[][] results = new double[Course.OWN][];

    protected Walk(Course course, Calculator.Compiled compiled) {
        this.course = course;
        calculator = compiled.calculator();
        state = calculator.newVector();
        people = course.equations.people();
        measured = new double[course.measures.size()];
        Arrays.setAll(results, calculator::newResults);
    }

    /** Looks at, and may change, the initial state. */
    protected abstract void begin();

    protected abstract void advance(double from, double to);

    protected abstract void happen(int event, double time);

    /** The value of each measure. */
    protected final double[] walk(double[] parameters, List<Action> actions) {
        calculator.load(parameters);
        calculator.enter(course.start);
        Arrays.fill(state, 0);
        check(Course.STEADY_GUARDS, course.steadyGuards, course.start);
        System.arraycopy(compute(Course.INITIAL, course.start), 0, state, 0, people);
        begin();
        for (Action action : actions) {
            take(action);
        }
        return measured.clone();
    }

    protected void take(Action action) {
        double time = action.time();
        switch (action.kind()) {
            case READ_YEAR -> read(Course.YEARLY_OUTPUTS, action);
            case ENTER -> {
                if (time > course.start) {
                    calculator.enter(time);
                    check(Course.STEADY_GUARDS, course.steadyGuards, time);
                }
            }
            case EVENT -> happen(action.numbers().get(0), time);
            case NEW_YEAR -> {
                double[] values = compute(Course.YEAR_STARTS, time);
                for (int i = 0; i < values.length; i++) {
                    state[course.latched.get(i)] = values[i];
                }
            }
            case CHECK -> check(Course.MOVING_GUARDS, course.movingGuards, time);
            case READ -> read(Course.OUTPUTS, action);
            case ADVANCE -> {
                Runner.stopIfCancelled();
                advance(time, action.until());
            }
        }
    }

    /** The end of a run in which a state holds an impossible number. */
    protected final RunFailed impossible(int number, double count, double time) {
        return calculator.failure(
                count < 0 ? "a compartment went negative" : "a compartment is not finite",
                "In " + Problems.show(time) + ": ["
                        + course.equations.structure.catalogue.space.states().get(number) + "] holds "
                        + Problems.show(count)
                        + " people. Look for a flow or an event that takes more than there are.");
    }

    private double[] compute(int section, double time) {
        calculator.compute(section, time, state, results[section]);
        return results[section];
    }

    private void check(int section, List<Guard> guards, double time) {
        double[] values = compute(section, time);
        for (int i = 0; i < values.length; i++) {
            Guard guard = guards.get(i);
            if (!guard.bounds().holds(values[i])) {
                throw calculator.failure(
                        guard.bounds().cause(), "In " + Problems.show(time) + ": " + guard.explain(values[i]));
            }
        }
    }

    private void read(int section, Action action) {
        double[] values = compute(section, action.time());
        for (int measure : action.numbers()) {
            measured[measure] = values[course.position(measure)] + 0.0;
            if (!(Math.abs(measured[measure]) < HUGE)) {
                throw calculator.failure(
                        "an output is not finite",
                        course.measures.get(measure) + " is not finite. Look for a division by zero.");
            }
        }
    }
}
