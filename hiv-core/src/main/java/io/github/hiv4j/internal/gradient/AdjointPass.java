package io.github.hiv4j.internal.gradient;

import io.github.hiv4j.internal.plan.Action;
import io.github.hiv4j.internal.plan.Request;
import io.github.hiv4j.internal.plan.Sections;
import io.github.hiv4j.internal.solver.Evaluator;
import io.github.hiv4j.internal.solver.StateLayout;
import io.github.hiv4j.internal.solver.StepLog;
import io.github.hiv4j.internal.solver.Stepper;
import io.github.hiv4j.internal.tape.Machine;
import io.github.hiv4j.internal.tape.Vector;
import io.github.hiv4j.internal.tape.Vectors;
import io.github.hiv4j.internal.tape.WeightedSum;
import io.github.hiv4j.run.Runner;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries derivatives in the measures back along runs to the parameters. Its vectors have the states, then a weight or a
 * derivative for each, and then the derivatives in time and in the steady values. Not thread-safe.
 */
final class AdjointPass {
    private final AdjointPlan adjoint;
    private final Request request;
    private final StateLayout layout;
    private final ForwardPass forward;
    private final Evaluator evaluator;
    private final Vectors vectors;
    private final int states;
    /** The state and the weights that a reverse section reads. */
    private final Vector input;
    /** The derivatives so far: in the state, and in the steady values of this segment. */
    private final Vector total;

    private final Vector[] byStage;
    /** For each stage, what its derivative is weighted by: the later stages' results, and the total. */
    private final WeightedSum[] stageWeights;

    private final WeightedSum allStages;
    private final double[] times;
    private final double[] ones;

    private double[][] inParameters = {};
    /** Only runs that go alone have jumps that move. */
    private Map<Double, double[]> jumps = Map.of();

    private int @Nullable [] preparedFor;

    AdjointPass(AdjointPlan adjoint, ForwardPass forward, Machine.Kind kind) {
        this.adjoint = adjoint;
        this.forward = forward;
        request = adjoint.request;
        layout = adjoint.forward.layout;
        evaluator = adjoint.reverse.apply(kind);
        vectors = evaluator.vectors;
        states = adjoint.states;
        input = vectors.create();
        total = vectors.create();
        double[][] coefficients = adjoint.tableau.stages();
        int stages = coefficients.length;
        byStage = new Vector[stages + 1];
        Arrays.setAll(byStage, stage -> stage < stages ? vectors.create() : total);
        stageWeights = new WeightedSum[stages];
        for (int stage = 0; stage < stages; stage++) {
            double[] weights = new double[stages + 1];
            for (int later = stage + 1; later <= stages; later++) {
                weights[later] = coefficients[later - 1][stage];
            }
            stageWeights[stage] = new WeightedSum(weights, byStage);
        }
        allStages = new WeightedSum(filled(stages), byStage);
        times = new double[vectors.capacity];
        ones = filled(vectors.capacity);
    }

    private static double[] filled(int length) {
        double[] all = new double[length];
        Arrays.fill(all, 1);
        return all;
    }

    /** By lane, the derivative in each wanted parameter, for the runs that have just been made. */
    double[][] run(double[][] parameters, double[][] inMeasures) {
        inParameters = new double[parameters.length][adjoint.parameters()];
        jumps = adjoint.jumps.at(parameters[0]);
        evaluator.load(parameters);
        vectors.clear(total, 0, vectors.states);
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
        evaluator.enter(clock);
        vectors.clear(input, 0, states);
        undoReplacement(
                Sections.INITIAL, clock, IntStream.range(0, layout.people).toArray());
        return inParameters;
    }

    private void undo(ForwardPass.Visit visit, double[][] inMeasures) {
        Action action = visit.action;
        if (action.kind() == Action.Kind.ADVANCE) {
            retrace(visit);
            return;
        }
        vectors.restore(visit.state, states, input);
        switch (action.kind()) {
            case READ, READ_YEAR -> {
                vectors.clear(input, states, states + request.columns.size());
                for (int measure : action.numbers()) {
                    int weight = states + request.columnOf[measure];
                    for (int lane = 0; lane < vectors.lanes; lane++) {
                        vectors.set(input, weight, lane, vectors.get(input, weight, lane) + inMeasures[lane][measure]);
                    }
                }
                pullBack(action.kind() == Action.Kind.READ ? Sections.OUTPUTS : Sections.YEARLY_OUTPUTS, action.time());
            }
            case NEW_YEAR -> undoReplacement(Sections.YEAR_STARTS, action.time(), layout.yearStarts);
            case EVENT, STEP -> {
                int event = action.numbers()[0];
                undoReplacement(
                        Sections.EVENTS + event,
                        action.time(),
                        adjoint.forward.events.get(event).replaced());
                if (action.kind() == Action.Kind.EVENT) {
                    moveJump(action.time(), evaluator.result(Sections.EVENTS + event, states, 0));
                }
            }
            default -> throw new IllegalStateException(action.kind() + " changes nothing");
        }
    }

    /** Reverses {@link Stepper#replace}. */
    private void undoReplacement(int section, double time, int[] replaced) {
        for (int i = 0; i < replaced.length; i++) {
            int state = states + replaced[i];
            for (int lane = 0; lane < vectors.lanes; lane++) {
                vectors.set(input, states + i, lane, vectors.get(total, state, lane));
                vectors.set(total, state, lane, 0);
            }
        }
        if (replaced.length > 0) {
            pullBack(section, time);
        }
    }

    private void retrace(ForwardPass.Visit visit) {
        Runner.stopIfCancelled();
        if (!Arrays.equals(preparedFor, visit.active)) {
            prepare(visit.active);
        }
        double from = visit.action.time();
        double to = visit.action.until();
        boolean moving = jumps.containsKey(from) || jumps.containsKey(to);
        if (moving) {
            forward.stepper.evaluator.enter(visit.clock);
            forward.stepper.evaluator.prepare(Vector.wrapping(filled(states)));
        }
        while (forward.log.size() > visit.steps) {
            StepLog.Step step = forward.log.removeLast();
            for (int stage = stageWeights.length - 1; stage >= 0; stage--) {
                for (int lane = 0; lane < vectors.lanes; lane++) {
                    times[lane] = step.time[lane] + adjoint.tableau.times()[stage] * step.length[lane];
                }
                vectors.restore(step.stages[stage], states, input);
                vectors.combine(input, null, step.length, stageWeights[stage], states, 2 * states);
                evaluator.derive(times, input, byStage[stage]);
                if (moving) {
                    stretch(from, to, step.stages[stage], vectors.get(byStage[stage], 2 * states, 0));
                }
            }
            vectors.combine(total, total, ones, allStages, states, 2 * states + 1 + adjoint.steady);
        }
    }

    /** Leaves out what the empty states make 0. Any weight may be other than 0. */
    private void prepare(int[] active) {
        vectors.clear(input, 0, states);
        for (int state : active) {
            vectors.set(input, state, 0, 1);
        }
        for (int weight = states; weight < vectors.states; weight++) {
            vectors.set(input, weight, 0, 1);
        }
        evaluator.prepare(input);
        preparedFor = active;
    }

    /** When an end of a gap moves, each step keeps its share of the length, and each stage its place. */
    private void stretch(double from, double to, double[] state, double inTime) {
        double[] rate = new double[states];
        forward.stepper.evaluator.derive(times[0], Vector.wrapping(state), Vector.wrapping(rate));
        double inLength = inTime * (times[0] - from);
        for (int i = 0; i < states; i++) {
            inLength += vectors.get(input, states + i, 0) * rate[i];
        }
        moveJump(to, inLength / (to - from));
        moveJump(from, inTime - inLength / (to - from));
    }

    private void moveJump(double time, double derivative) {
        double[] inTime = jumps.get(time);
        for (int i = 0; inTime != null && i < inTime.length; i++) {
            inParameters[0][i] += derivative * inTime[i];
        }
    }

    private void leaveSegment(double clock) {
        if (!Double.isNaN(clock) && adjoint.steady > 0) {
            for (int i = 0; i < adjoint.steady; i++) {
                for (int lane = 0; lane < vectors.lanes; lane++) {
                    vectors.set(input, states + i, lane, vectors.get(total, 2 * states + 1 + i, lane));
                }
            }
            vectors.clear(total, 2 * states, vectors.states);
            pullBack(adjoint.steadySection, clock);
        }
    }

    /** Adds a section's derivatives, for the state and the weights that are in place. */
    private void pullBack(int section, double time) {
        evaluator.compute(section, time, input);
        for (int lane = 0; lane < vectors.lanes; lane++) {
            for (int i = 0; section != adjoint.steadySection && i < states; i++) {
                vectors.set(
                        total,
                        states + i,
                        lane,
                        vectors.get(total, states + i, lane) + evaluator.result(section, i, lane));
            }
            for (int i = 0; i < inParameters[lane].length; i++) {
                inParameters[lane][i] += evaluator.result(section, states + 1 + i, lane);
            }
        }
    }
}
