package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.plan.Action;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.solver.StepLog;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries slopes in the measures back along a run to the parameters. Not thread-safe. */
final class AdjointPass {
    private final AdjointPlan adjoint;
    private final Request request;
    private final StateLayout layout;
    private final ForwardPass forward;
    private final Evaluator evaluator;
    private final int states;
    /** The state and then weights. */
    private final double[] input;

    private final double[] output;
    private final double[] results;
    private final double[] inState;
    private final double[] rate;
    /** By stage, and last for the step's end, the slopes in its state. */
    private final double[][] inStages;

    private final double[] weights;
    /** The sum of this segment's outputs, of which the slopes in steady values matter. */
    private final double[] gathered;

    private double[] inParameters = {};
    private Map<Double, double[]> jumps = Map.of();
    private int @Nullable [] preparedFor;

    AdjointPass(AdjointPlan adjoint, ForwardPass forward) {
        this.adjoint = adjoint;
        this.forward = forward;
        request = adjoint.request;
        layout = adjoint.forward.layout;
        evaluator = adjoint.reverse.apply(1);
        states = adjoint.states;
        input = new double[evaluator.states];
        output = new double[evaluator.states];
        gathered = new double[evaluator.states];
        results = new double[states + 1 + adjoint.parameters()];
        inState = new double[states];
        rate = new double[states];
        inStages = new double[adjoint.tableau.stages().length + 1][states];
        weights = new double[states];
    }

    /** The slope in each wanted parameter, for the run that has just been made. */
    double[] run(double[] parameters, double[] inMeasures) {
        inParameters = new double[adjoint.parameters()];
        jumps = adjoint.jumps.at(parameters);
        Arrays.fill(inState, 0);
        Arrays.fill(gathered, 0);
        evaluator.load(new double[][] {parameters});
        double clock = Double.NaN;
        for (int i = forward.visits.size() - 1; i >= 0; i--) {
            ForwardPass.Visit visit = forward.visits.get(i);
            if (visit.clock != clock) {
                leaveSegment(clock);
                clock = visit.clock;
                evaluator.enter(clock);
                preparedFor = null;
            }
            undo(visit, inMeasures);
        }
        leaveSegment(clock);
        evaluator.enter(request.start.time());
        System.arraycopy(inState, 0, input, states, states);
        pullBack(Sections.INITIAL, request.start.time(), new double[states]);
        return inParameters;
    }

    private void undo(ForwardPass.Visit visit, double[] inMeasures) {
        Action action = visit.action;
        switch (action.kind()) {
            case READ, READ_YEAR -> {
                Arrays.fill(input, states, input.length, 0);
                for (int measure : action.numbers()) {
                    input[states + request.columnOf[measure]] += inMeasures[measure];
                }
                pullBack(
                        action.kind() == Action.Kind.READ ? Sections.OUTPUTS : Sections.YEARLY_OUTPUTS,
                        action.time(),
                        visit.state);
            }
            case NEW_YEAR -> {
                undo(Sections.YEAR_STARTS, layout.yearStarts, visit);
            }
            case EVENT, MOVE, STEP -> {
                int event = action.numbers()[0];
                undo(Sections.EVENTS + event, adjoint.forward.events.get(event).replaced(), visit);
                if (action.kind() == Action.Kind.EVENT) {
                    moveJump(action.time(), results[states]);
                }
            }
            default -> retrace(visit);
        }
    }

    /** Undoes the replacement of some states by a section's results. */
    private void undo(int section, int[] replaced, ForwardPass.Visit visit) {
        for (int i = 0; i < replaced.length; i++) {
            input[states + i] = inState[replaced[i]];
            inState[replaced[i]] = 0;
        }
        if (replaced.length > 0) {
            pullBack(section, visit.action.time(), visit.state);
        }
    }

    private void retrace(ForwardPass.Visit visit) {
        Runner.stopIfCancelled();
        if (!Arrays.equals(preparedFor, visit.active)) {
            Arrays.fill(input, 1);
            Arrays.fill(input, 0, states, 0);
            for (int state : visit.active) {
                input[state] = 1;
            }
            evaluator.prepare(new double[][] {input});
            preparedFor = visit.active;
        }
        double from = visit.action.time();
        double to = visit.action.until();
        boolean moving = jumps.containsKey(from) || jumps.containsKey(to);
        if (moving) {
            forward.evaluator.enter(visit.clock);
            Arrays.fill(rate, 1);
            forward.evaluator.prepare(new double[][] {rate});
        }
        while (forward.log.size() > visit.steps) {
            StepLog.Step step = forward.log.removeLast();
            double[][] coefficients = adjoint.tableau.stages();
            System.arraycopy(inState, 0, inStages[coefficients.length], 0, states);
            for (int stage = coefficients.length - 1; stage >= 0; stage--) {
                Arrays.fill(weights, 0);
                for (int later = stage + 1; later <= coefficients.length; later++) {
                    add(weights, step.length * coefficients[later - 1][stage], inStages[later]);
                }
                double time = step.time + adjoint.tableau.times()[stage] * step.length;
                transpose(time, step.stages[stage], inStages[stage]);
                add(inState, 1, inStages[stage]);
                if (moving) {
                    stretch(from, to, time, step.stages[stage]);
                }
            }
        }
    }

    /** Applies the transpose of the derivative's Jacobian at one stage to the weights. */
    private void transpose(double time, double[] state, double[] slopes) {
        System.arraycopy(state, 0, input, 0, states);
        System.arraycopy(weights, 0, input, states, states);
        evaluator.derive(time, new double[][] {input}, new double[][] {output});
        System.arraycopy(output, states, slopes, 0, states);
        for (int i = 2 * states; i < gathered.length; i++) {
            gathered[i] += output[i];
        }
    }

    private static void add(double[] total, double weight, double[] values) {
        if (weight != 0) {
            for (int i = 0; i < total.length; i++) {
                total[i] += weight * values[i];
            }
        }
    }

    /** When an end of a stretch moves, each step keeps its share of the length, and each stage its place. */
    private void stretch(double from, double to, double time, double[] state) {
        forward.evaluator.derive(time, new double[][] {state}, new double[][] {rate});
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
            add(inParameters, slope, slopes);
        }
    }

    private void leaveSegment(double clock) {
        if (!Double.isNaN(clock) && adjoint.steady > 0) {
            System.arraycopy(gathered, 2 * states + 1, input, states, adjoint.steady);
            Arrays.fill(gathered, 0);
            pullBack(adjoint.steadySection, clock, rate);
        }
    }

    /** Adds a section's slopes, for the weights that are in place. */
    private void pullBack(int section, double time, double[] state) {
        System.arraycopy(state, 0, input, 0, states);
        evaluator.compute(section, time, input, results);
        add(inState, 1, results);
        for (int i = 0; i < inParameters.length; i++) {
            inParameters[i] += results[states + 1 + i];
        }
    }
}
