package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.course.Action;
import io.github.hiv4j.internal.course.Calculator;
import io.github.hiv4j.internal.course.Course;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries slopes in the measures back along a run to the parameters. Not thread-safe. */
final class Homeward {
    private final Adjoint adjoint;
    private final Course course;
    private final Outward outward;
    private final Calculator calculator;
    private final int states;
    /** The state and then weights. */
    private final double[] input;

    private final double[] output;
    private final double[] results;
    private final double[] inState;
    private final double[] rate;
    /** The sum of this segment's outputs, of which the slopes in steady values matter. */
    private final double[] gathered;

    private double[] inParameters = {};
    private Map<Double, double[]> jumps = Map.of();
    private int @Nullable [] preparedFor;

    Homeward(Adjoint adjoint, Outward outward) {
        this.adjoint = adjoint;
        this.outward = outward;
        course = adjoint.course;
        calculator = adjoint.reverse.calculator();
        states = adjoint.states;
        input = calculator.newVector();
        output = calculator.newVector();
        gathered = calculator.newVector();
        results = new double[states + 1 + adjoint.parameters()];
        inState = new double[states];
        rate = new double[states];
    }

    /** The slope in each wanted parameter, for the run that has just been made. */
    double[] run(double[] parameters, double[] inMeasures) {
        inParameters = new double[adjoint.parameters()];
        jumps = adjoint.jumps.at(parameters);
        Arrays.fill(inState, 0);
        Arrays.fill(gathered, 0);
        calculator.load(parameters);
        double clock = Double.NaN;
        for (int i = outward.visits.size() - 1; i >= 0; i--) {
            Outward.Visit visit = outward.visits.get(i);
            if (visit.clock() != clock) {
                leaveSegment(clock);
                clock = visit.clock();
                calculator.enter(clock);
                preparedFor = null;
            }
            undo(visit, inMeasures);
        }
        leaveSegment(clock);
        calculator.enter(course.start);
        System.arraycopy(inState, 0, input, states, states);
        pullBack(Course.INITIAL, course.start, new double[states]);
        return inParameters;
    }

    private void undo(Outward.Visit visit, double[] inMeasures) {
        Action action = visit.action();
        switch (action.kind()) {
            case READ, READ_YEAR -> {
                Arrays.fill(input, states, input.length, 0);
                action.numbers().forEach(measure -> input[states + course.position(measure)] += inMeasures[measure]);
                pullBack(
                        action.kind() == Action.Kind.READ ? Course.OUTPUTS : Course.YEARLY_OUTPUTS,
                        action.time(),
                        visit.state());
            }
            case NEW_YEAR -> {
                for (int i = 0; i < course.latched.size(); i++) {
                    input[states + i] = inState[course.latched.get(i)];
                    inState[course.latched.get(i)] = 0;
                }
                pullBack(Course.YEAR_STARTS, action.time(), visit.state());
            }
            case EVENT -> {
                System.arraycopy(inState, 0, input, states, states);
                Arrays.fill(inState, 0, course.equations.people(), 0);
                pullBack(Adjoint.EVENTS + action.numbers().get(0), action.time(), visit.state());
                moveJump(action.time(), results[states]);
            }
            default -> retrace(visit);
        }
    }

    private void retrace(Outward.Visit visit) {
        Runner.stopIfCancelled();
        if (!Arrays.equals(preparedFor, visit.active())) {
            Arrays.fill(input, 1);
            Arrays.fill(input, 0, states, 0);
            for (int state : visit.active()) {
                input[state] = 1;
            }
            calculator.prepare(input);
            preparedFor = visit.active();
        }
        double from = visit.action().time();
        double to = visit.action().until();
        boolean moving = jumps.containsKey(from) || jumps.containsKey(to);
        if (moving) {
            outward.calculator().enter(visit.clock());
            Arrays.fill(rate, 1);
            outward.calculator().prepare(rate);
        }
        Integrator.Transpose transpose = (time, state, weights, slopes) -> {
            System.arraycopy(state, 0, input, 0, states);
            System.arraycopy(weights, 0, input, states, states);
            calculator.derive(time, input, output);
            System.arraycopy(output, states, slopes, 0, states);
            for (int i = 2 * states; i < gathered.length; i++) {
                gathered[i] += output[i];
            }
            if (moving) {
                stretch(from, to, time, state, weights);
            }
        };
        while (outward.integrator.taken() > visit.steps()) {
            outward.integrator.undoStep(inState, transpose);
        }
    }

    /** When an end of a stretch moves, each step keeps its share of the length, and each stage its place. */
    private void stretch(double from, double to, double time, double[] state, double[] weights) {
        outward.calculator().derive(time, state, rate);
        double inTime = output[2 * states];
        double inLength = inTime * (time - from);
        for (int i = 0; i < states; i++) {
            inLength += weights[i] * rate[i];
        }
        moveJump(to, inLength / (to - from));
        moveJump(from, inTime - inLength / (to - from));
    }

    private void moveJump(double time, double slope) {
        double[] slopes = jumps.get(time);
        if (slopes != null) {
            Integrator.add(inParameters, slope, slopes);
        }
    }

    private void leaveSegment(double clock) {
        if (!Double.isNaN(clock) && adjoint.steady > 0) {
            System.arraycopy(gathered, 2 * states + 1, input, states, adjoint.steady);
            Arrays.fill(gathered, 0);
            pullBack(Adjoint.STEADY, clock, rate);
        }
    }

    /** Adds a section's slopes, for the weights that are in place. */
    private void pullBack(int section, double time, double[] state) {
        System.arraycopy(state, 0, input, 0, states);
        calculator.compute(section, time, input, results);
        Integrator.add(inState, 1, results);
        for (int i = 0; i < inParameters.length; i++) {
            inParameters[i] += results[states + 1 + i];
        }
    }
}
